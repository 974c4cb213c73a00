using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Decides which of one category's events and scopes belong in the tree, whoever records them.</summary>
internal sealed class EventFilter(string category, TreeSelector trees)
{
    private readonly FrameworkEvents _framework = new(category);

    public bool TakesScope => !_framework.HasRepeatedScopes && RequestContext.Current?.IsLeftOut != true;

    /// <summary>A worker keeps its context while trees are off, and that does not count.</summary>
    public RequestContext? CurrentCall =>
        RequestContext.Current is { } call && (call.Turns is null || !IsOff) ? call : null;

    private bool IsOff => trees.IsDisabled || !trees.Output.RecordsRequests;

    /// <summary>Wrap it around an event that passes the filter, so that the event reaches its root.</summary>
    public static IDisposable? Enter<TState>(RequestContext? call, TState state) =>
        call is { IsLeftOut: true } ? call.Reveal() : call?.Turns?.Enter(TurnStep.OfEvent(state));

    public IDisposable? BeginScope<TState>(ILogger logger, TState state)
        where TState : notnull => NestedScopes.Of(CurrentCall?.Turns?.EnterForScope(), logger.BeginScope(state));

    /// <summary>Also marks the scope that threw the event's exception.</summary>
    public bool TakesEvent(LogLevel level, EventId id, Exception? error, RequestContext? call)
    {
        // With no tree, nothing is a repeat, and the adapter prints flat lines.
        if (call is null && IsOff)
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
