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

    private readonly ScopedBranch _configuredIn = (tree ?? Tree.Current).CurrentBranch;
    private readonly Thread _configuredOn = Thread.CurrentThread;

    // An enricher runs on the thread that logs. Inside a wrapper this one is never run, which errs on the safe side.
    public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
    {
        if (_configuredIn.Depth > 0)
            _loggedOnThisThread = logEvent;
    }

    public ScopedBranch BranchOf(LogEvent logEvent, TreeBuilder builder)
    {
        var branch = builder.CurrentBranch;
        if (branch.Depth == 0 || branch != _configuredIn)
            return branch;
        if (_loggedOnThisThread == logEvent || Thread.CurrentThread == _configuredOn)
            return branch;

        using (builder.Detach())
            return builder.CurrentBranch;
    }
}
