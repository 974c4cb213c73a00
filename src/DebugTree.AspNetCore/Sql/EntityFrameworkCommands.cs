using System.Data.Common;
using System.Runtime.CompilerServices;

namespace DebugTree.AspNetCore;

/// <summary>Reports the commands in EF Core's diagnostic events, whichever provider runs them.</summary>
internal static class EntityFrameworkCommands
{
    public const string ListenerName = "Microsoft.EntityFrameworkCore";

    private const string Prefix = "Microsoft.EntityFrameworkCore.Database.Command.";
    private const string Executing = Prefix + "CommandExecuting";
    private const string Executed = Prefix + "CommandExecuted";
    private const string Error = Prefix + "CommandError";
    private const string Canceled = Prefix + "CommandCanceled";

    private static readonly ConditionalWeakTable<DbCommand, RunningCommand> Running = [];

    public static bool Wants(string name) => name is Executing or Executed or Error or Canceled;

    public static void Record(RequestContext call, string name, object payload)
    {
        if (Payload.Read<DbCommand>(payload, "Command") is not { } command)
            return;

        if (Running.TryGetValue(command, out var running))
        {
            Running.Remove(command);
            running.End(ErrorOf(name, payload));
        }

        if (name != Executing)
            return;

        // EF Core 10 writes some values into the statement, and has a second text without them.
        var redacted = Payload.Read<string>(payload, "LogCommandText");

        // A query may have the application's own SQL inside it.
        var isGenerated = Payload.Read<object>(payload, "CommandSource")?.ToString() is "SaveChanges" or "Migrations";
        if (RunningCommand.Start(command, redacted: redacted, isGenerated: isGenerated) is { } started)
            Running.AddOrUpdate(command, started);
    }

    private static Exception? ErrorOf(string name, object payload) => name switch
    {
        Error => Payload.Read<Exception>(payload, "Exception"),
        Canceled => new OperationCanceledException(),
        _ => null,
    };
}
