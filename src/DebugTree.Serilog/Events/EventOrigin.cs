using DebugTree.Recording;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>
/// Keeps an event that carries no position out of the wrong branch. A background worker such as <c>WriteTo.Async</c>'s
/// stays for ever in the branch in which the logger was configured, so an event seen there may come from anywhere.
/// </summary>
internal sealed class EventOrigin(TreeBuilder? tree) : ILogEventEnricher
{
    [ThreadStatic]
    private static LogEvent? _loggedOnThisThread;

    private readonly Branch? _configuredIn = (tree ?? Tree.Current).Position.Frame?.Target;
    private readonly Thread _configuredOn = Thread.CurrentThread;

    // An enricher runs on the thread that logs. Inside a wrapper this one is never run, which errs on the safe side.
    public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
    {
        if (_configuredIn is not null)
            _loggedOnThisThread = logEvent;
    }

    /// <summary>The calling flow's frame, or null for the top if that flow may not be the event's.</summary>
    public ScopeFrame? FrameOf(LogEvent logEvent, TreeBuilder builder)
    {
        var frame = builder.Position.Frame;
        if (_configuredIn is null || frame?.Target != _configuredIn)
            return frame;
        return _loggedOnThisThread == logEvent || Thread.CurrentThread == _configuredOn ? frame : null;
    }
}
