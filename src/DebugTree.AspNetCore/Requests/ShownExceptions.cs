using System.Runtime.CompilerServices;

namespace DebugTree.AspNetCore;

/// <summary>The exceptions that a tree already shows, so that the framework's reports can be left out.</summary>
internal static class ShownExceptions
{
    private static readonly ConditionalWeakTable<Exception, WeakReference<RequestContext>> ShownIn = [];

    /// <returns>False if this request has it already. Several requests may throw one cached exception.</returns>
    public static bool TryAdd(Exception error, RequestContext call)
    {
        if (ShownIn.TryGetValue(error, out var shown) && shown.TryGetTarget(out var earlier) && earlier == call)
            return false;

        ShownIn.AddOrUpdate(error, new WeakReference<RequestContext>(call));
        return true;
    }

    public static bool Contains(Exception error) => ShownIn.TryGetValue(error, out _);
}
