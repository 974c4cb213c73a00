using System.Data.Common;
using System.Runtime.CompilerServices;

namespace DebugTree.AspNetCore;

/// <summary>Makes each of EF Core's commands a timed branch.</summary>
internal static class DatabaseCommands
{
    public const string ListenerName = "Microsoft.EntityFrameworkCore";

    private const string Prefix = "Microsoft.EntityFrameworkCore.Database.Command.";
    private const string Executing = Prefix + "CommandExecuting";
    private const string Executed = Prefix + "CommandExecuted";
    private const string Error = Prefix + "CommandError";
    private const string Canceled = Prefix + "CommandCanceled";

    private static readonly ConditionalWeakTable<DbCommand, StrongBox<ScopedBranch>> Running = [];

    public static bool Wants(string name) => name is Executing or Executed or Error or Canceled;

    public static void Record(RequestContext call, string name, object payload)
    {
        if (Payload.Read<DbCommand>(payload, "Command") is not { } command)
            return;

        if (name == Executing)
        {
            Running.AddOrUpdate(command, new StrongBox<ScopedBranch>(Open(call, command, payload)));
            return;
        }

        if (!Running.TryGetValue(command, out var running))
            return;

        Running.Remove(command);
        using var branch = running.Value;
        if (name == Canceled)
        {
            CallRecorder.SetResult(branch, "canceled");
        }
        else if (name == Error && Payload.Read<Exception>(payload, "Exception") is { } error)
        {
            ShownExceptions.AddOfCommand(error);
            CallBranch.Fail(branch, error);
        }
    }

    private static ScopedBranch Open(RequestContext call, DbCommand command, object payload)
    {
        // EF Core 10 writes some values into the statement, and has a second text without them.
        var showsValues = call.Recorder.Options.ShowParameterValues;
        var redacted = showsValues ? null : Payload.Read<string>(payload, "LogCommandText");
        var statement = SqlText.Statement(redacted ?? command.CommandText, call.Recorder.Options.ShowsSqlValues);
        var parameters = showsValues ? SqlText.Parameters(command, statement) : null;

        if (!call.HasEnded)
            call.Queries.Add(statement, call.Tree.CurrentBranch, parameters);
        var branch = CallBranch.Open(call.Tree, statement);
        if (parameters is not null)
            branch.AddLeaf(parameters, new NodeDetails { Marks = NodeMarks.Logged });
        return branch;
    }
}
