using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Decides which of one category's events and scopes belong in the tree, whoever records them.</summary>
internal sealed class EventFilter(string category, TreeSelector trees)
{
    private readonly FrameworkEvents _framework = new(category);

    public bool TakesScope => !_framework.HasRepeatedScopes && RequestContext.Current?.IsLeftOut != true;

    /// <summary>Wrap it around an event that passes the filter.</summary>
    public static IDisposable? Reveal(RequestContext? call) => call is { IsLeftOut: true } ? call.Reveal() : null;

    /// <summary>Also marks the scope that threw the event's exception.</summary>
    public bool TakesEvent(LogLevel level, EventId id, Exception? error, RequestContext? call)
    {
        // With no tree, nothing is a repeat, and the adapter prints flat lines.
        if (call is null && (trees.IsDisabled || !trees.Output.RecordsRequests))
            return true;
        if (call is { IsLeftOut: true, IsOutlived: false } && level < LogLevel.Warning)
            return false;

        var isError = call is not null && error is not null && level >= LogLevel.Error;
        if (isError)
            CommandErrors.Reveal(error!);
        if (isError && _framework.ReportsUnhandled)
            call!.MarkThrowSite(error!);
        if (_framework.Repeats(level, id, error, call))
            return false;

        if (isError)
            MarkClosedScope(call!, error!);
        return true;
    }

    private static void MarkClosedScope(RequestContext call, Exception error)
    {
        var here = call.Tree.CurrentBranch;
        var site = call.ThrowSites.Of(error, otherwise: here);
        if (site != here)
            site.Fail();
    }
}
