using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Recording;

/// <summary>Caches an exception's text as it unwinds, since ToString costs more with every stack frame.</summary>
internal static class ExceptionTexts
{
    private static readonly ConditionalWeakTable<Exception, StrongBox<Taken?>> Latest = new();

    public static ExceptionInfo Of(Exception? exception, Branch failed)
    {
        if (exception is null)
            return ExceptionInfo.From(null!);

        // An exception that is thrown again somewhere else has another trace.
        var latest = Latest.GetValue(exception, static _ => new StrongBox<Taken?>());
        var taken = latest.Value;
        var comesFromInside = taken is not null && taken.Branch != failed && taken.Branch.IsAtOrBeneath(failed);
        var info = comesFromInside ? taken!.Info : ExceptionInfo.From(exception, new SecretScope(failed));
        latest.Value = new Taken(info, failed);
        return info;
    }

    /// <summary>An exception's text, and the last branch that it failed.</summary>
    private sealed record Taken(ExceptionInfo Info, Branch Branch);
}
