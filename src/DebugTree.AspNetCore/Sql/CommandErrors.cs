using System.Data.Common;
using System.Runtime.CompilerServices;

namespace DebugTree.AspNetCore;

/// <summary>
/// Shows what a command threw. A database quotes values in its messages, so where literals are hidden the command has
/// only the exception's type. The message follows once it is logged, as it would on the stock console.
/// </summary>
internal static class CommandErrors
{
    // The branch is default once the message is shown.
    private static readonly ConditionalWeakTable<Exception, StrongBox<ScopedBranch>> Withheld = [];

    public static void Record(ScopedBranch command, Exception error, bool showsMessage)
    {
        Withheld.AddOrUpdate(error, new StrongBox<ScopedBranch>(showsMessage ? default : command));
        if (showsMessage)
        {
            CallBranch.Fail(command, error);
            return;
        }

        var state = error is DbException { SqlState: { Length: > 0 } code } ? $" {code}" : "";
        CallRecorder.SetResult(command, $"threw {error.GetType().Name}{state}");
        command.Fail();
    }

    /// <summary>Whether a command threw this exception, or the one that it wraps.</summary>
    public static bool Contains(Exception error) => Find(error) is not null;

    /// <summary>Adds the message to the command that threw it, if that has only its type.</summary>
    public static void Reveal(Exception logged)
    {
        if (Find(logged) is not ({ } error, { Value.Tree: not null } withheld))
            return;

        var command = withheld.Value;
        withheld.Value = default;
        CallBranch.Fail(command, error);
    }

    private static (Exception Error, StrongBox<ScopedBranch> Command)? Find(Exception error)
    {
        if (Withheld.TryGetValue(error, out var command))
            return (error, command);
        return error.InnerException is { } inner && Withheld.TryGetValue(inner, out command) ? (inner, command) : null;
    }
}
