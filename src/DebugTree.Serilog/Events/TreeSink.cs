using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>Records Serilog's events as leaves.</summary>
// Serilog sends whatever Emit throws to SelfLog, so nothing is caught here.
internal sealed class TreeSink(TreeBuilder? tree, EventLabel label, EventOrigin origin, IDisposable? stream)
    : ILogEventSink, IDisposable
{
    private readonly InferredScopes _scopes = new((tree ?? Tree.Default).TimeProvider);

    static TreeSink() => TreeDiagnostics.ForwardTo(SelfLogMessage.TryWrite);

    public TreeBuilder? GivenTree => tree;

    public void Emit(LogEvent logEvent)
    {
        var carried = PositionEnricher.Carried(logEvent);
        var isMuted = carried?.IsMuted ?? BridgeEnd.IsMuted;
        if (isMuted || logEvent.Properties.ContainsKey(LogValues.Listing))
            return;

        if (carried?.Context is not { } context)
            Record(logEvent, isCallersFlow: false);
        else if (context == ExecutionContext.Capture())
            Record(logEvent, isCallersFlow: true);
        else
            ExecutionContext.Run(context.CreateCopy(), _ => Record(logEvent, isCallersFlow: true), null);
    }

    public void Dispose()
    {
        _scopes.Dispose();
        stream?.Dispose();
    }

    private void Record(LogEvent logEvent, bool isCallersFlow)
    {
        var builder = tree ?? Tree.Current;
        if (!builder.IsEnabled)
            return;

        var branch = isCallersFlow ? builder.CurrentBranch : origin.BranchOf(logEvent, builder);
        var infersScopes = !ScopeLogger.HasOpenScope;
        if (infersScopes)
            branch = _scopes.Enter(branch, logEvent);

        var properties = EventLabel.Copy(logEvent.Properties);
        branch.AddLeaf(label.Of(logEvent), new NodeDetails
        {
            Level = (TreeLevel)logEvent.Level,
            Properties = properties,
            Exception = logEvent.Exception,
            Timestamp = logEvent.Timestamp,
            TraceId = branch.Depth == 0 ? logEvent.TraceId?.ToHexString() : null,
        });
        PropertyLists.GiveBack(properties);

        if (infersScopes)
            _scopes.EndRequestIfFinished(logEvent);
    }
}
