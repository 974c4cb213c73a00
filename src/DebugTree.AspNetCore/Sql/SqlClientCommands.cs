using System.Data.Common;
using System.Runtime.CompilerServices;

namespace DebugTree.AspNetCore;

/// <summary>Reports the commands of Microsoft.Data.SqlClient and System.Data.SqlClient.</summary>
internal static class SqlClientCommands
{
    public const string ListenerName = "SqlClientDiagnosticListener";

    // Each name starts with its package's namespace.
    private const string Before = ".WriteCommandBefore";
    private const string After = ".WriteCommandAfter";
    private const string Error = ".WriteCommandError";

    private static readonly ConditionalWeakTable<DbCommand, StartedOperation> Running = [];

    public static bool Wants(string name) => Is(name, Before) || Is(name, After) || Is(name, Error);

    public static void Record(RequestContext call, string name, object payload)
    {
        if (Payload.Read<DbCommand>(payload, "Command") is not { } command)
            return;

        // An asynchronous command's end may be published after its caller has gone on to execute it again.
        var id = Payload.Read<object>(payload, "OperationId");
        var isStart = Is(name, Before);
        if (Running.TryGetValue(command, out var operation) && (isStart || Equals(operation.Id, id)))
        {
            Running.Remove(command);
            operation.Node.End(Payload.Read<Exception>(payload, "Exception"));
        }

        if (isStart && RunningCommand.Start(command) is { } started)
            Running.AddOrUpdate(command, new StartedOperation(id, started));
    }

    private static bool Is(string name, string ending) => name.EndsWith(ending, StringComparison.Ordinal);

    private sealed record StartedOperation(object? Id, RunningCommand Node);
}
