using System.Data.Common;
using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>
/// The node of one database command, whoever reports it. Call <see cref="Start"/> on the flow that then executes the
/// command, and <see cref="End"/> from anywhere. Of several reports of one execution, only the outermost gets a node.
/// </summary>
internal sealed class RunningCommand
{
    private static readonly AsyncLocal<RunningCommand?> InFlow = new();
    private static readonly RequestTreeOptions OutsideRequests = new() { ShowSqlLiterals = true };

    private readonly ScopedBranch _branch;
    private readonly bool _showsValues;
    private volatile DbCommand? _command;

    private RunningCommand(ScopedBranch branch, DbCommand? command, bool showsValues)
    {
        _branch = branch;
        _command = command;
        _showsValues = showsValues;
    }

    /// <param name="command">The command that is about to execute.</param>
    /// <param name="otherwise">Where to record outside a request; by default, nowhere.</param>
    /// <param name="redacted">The statement without its values, if the caller has that.</param>
    /// <param name="isGenerated">Whether a library wrote all of it, and so in standard quotes.</param>
    /// <returns>Null if it gets no node, as when an outer layer has reported it.</returns>
    public static RunningCommand? Start(
        DbCommand command, TreeBuilder? otherwise = null, string? redacted = null, bool isGenerated = false)
    {
        if (InFlow.Value?._command is { } outer && IsSameExecution(outer, command))
            return null;

        var dialect = isGenerated ? SqlDialect.Standard : CommandDialect.Of(command);
        var running = Open(command.CommandText, command, otherwise, redacted, dialect);
        if (running is not null)
            InFlow.Value = running;
        return running;
    }

    /// <summary>The same for a provider that publishes only the statement.</summary>
    public static RunningCommand? StartStatement(string text) => InFlow.Value?._command?.CommandText == text
        ? null
        : Open(text, command: null, otherwise: null, redacted: null, SqlDialect.Standard);

    /// <summary>Harmless twice.</summary>
    /// <param name="error">What the command threw, if anything.</param>
    public void End(Exception? error = null)
    {
        _command = null;
        if (error is OperationCanceledException)
            CallRecorder.SetResult(_branch, "canceled");
        else if (error is not null)
            CommandErrors.Record(_branch, error, showsMessage: _showsValues);
        _branch.CloseAsIs();
    }

    // A profiler's command wraps the provider's. Two commands of one type with one text run side by side.
    private static bool IsSameExecution(DbCommand outer, DbCommand command) =>
        outer == command || (outer.GetType() != command.GetType() && outer.CommandText == command.CommandText);

    private static RunningCommand? Open(
        string? text, DbCommand? command, TreeBuilder? otherwise, string? redacted, SqlDialect dialect)
    {
        var call = RequestContext.Current;
        if (call is { IsLeftOut: true } || (call?.Tree ?? otherwise) is not { IsEnabled: true } tree)
            return null;

        var options = call?.Options ?? OutsideRequests;
        var shown = options.ShowParameterValues ? text : redacted ?? text;
        var statement = SqlText.Statement(shown ?? "", options.ShowsSqlValues, dialect);
        var parameters = options.ShowParameterValues && command is not null
            ? SqlText.Parameters(command, dialect)
            : null;

        var branch = CallBranch.Open(call, tree, ColumnLists.Shorten(statement), new Query(statement, parameters));
        if (parameters is not null)
            branch.AddLeaf(parameters, new NodeDetails { Marks = NodeMarks.Logged });
        return new RunningCommand(branch, command, options.ShowsSqlValues);
    }
}
