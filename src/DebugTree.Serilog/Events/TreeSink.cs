using DebugTree.Recording;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>Records Serilog's events as leaves.</summary>
// Serilog sends whatever Emit throws to SelfLog, so nothing is caught here.
internal sealed class TreeSink : ILogEventSink, IDisposable
{
    private readonly EventLabel _label;
    private readonly EventOrigin _origin;
    private readonly ContextBranches _scopes;
    private readonly Streaming? _streaming;
    private readonly RouteSecrets _routeSecrets;
    private bool? _isBesideConsole;

    static TreeSink()
    {
        TreeDiagnostics.ForwardTo(SelfLogMessage.TryWrite);
        SinkConnector.Register();
    }

    public TreeSink(TreeBuilder? tree, EventLabel label, EventOrigin origin, string[] excluded, Streaming? streaming)
    {
        GivenTree = tree;
        _label = label;
        _origin = origin;
        _streaming = streaming;
        _scopes = new ContextBranches(tree, new ContextFilter(excluded, FindEnrichers));
        _routeSecrets = new RouteSecrets(() => tree ?? Tree.Current);
        ActiveSinks.All.Add(_scopes);
    }

    /// <summary>Whose flow the sink runs in.</summary>
    private enum Flow
    {
        Unknown,
        Callers,

        /// <summary>The caller's, as it was before the event waited in a queue.</summary>
        Restored,
    }

    public TreeBuilder? GivenTree { get; }

    /// <summary>The configuration that it was added to, in which to look for other sinks.</summary>
    public LoggerConfiguration? Configuration { get; set; }

    public void Emit(LogEvent logEvent)
    {
        var carried = PositionEnricher.Carried(logEvent);
        var isMuted = carried?.IsMuted ?? SinkSuppression.IsActive;
        if (isMuted || logEvent.Properties.ContainsKey(LogValues.Listing))
            return;

        if (carried?.Context is not { } context)
            Record(logEvent, Flow.Unknown);
        else if (context == ExecutionContext.Capture())
            Record(logEvent, Flow.Callers);
        else
            RecordIn(context, logEvent);
    }

    public void Dispose()
    {
        _routeSecrets.Dispose();
        _scopes.Dispose();
        _streaming?.Dispose();
    }

    private void RecordIn(ExecutionContext context, LogEvent logEvent) =>
        ExecutionContext.Run(context.CreateCopy(), _ => Record(logEvent, Flow.Restored), null);

    private void Record(LogEvent logEvent, Flow flow)
    {
        var tree = GivenTree ?? Tree.Current;
        if (tree.IsEnabled)
        {
            var at = flow == Flow.Unknown ? _origin.FrameOf(logEvent, tree) : tree.Position.Frame;
            AddLeaf(tree, _scopes.Find(tree, at, logEvent, isLate: flow == Flow.Restored) ?? at, logEvent);
        }
        else if (_streaming?.FlatLines is { IsNeeded: true } lines && !(lines.IsConsole && IsBesideConsole()))
        {
            AddLeaf(lines.Tree, at: null, logEvent);
        }
    }

    private KnownEnrichers FindEnrichers() => SinkSearch.Behind(Log.Logger) == this
        ? new(SinkSearch.EnrichersOf(Log.Logger), AreAll: true)
        : new([.. Enrichers.Of(Configuration!)], AreAll: Enrichers.ReadsLogContext(Configuration!));

    private bool IsBesideConsole() => _isBesideConsole ??= ConsoleSinks.IsBeside(this, Configuration!);

    private void AddLeaf(TreeBuilder tree, ScopeFrame? at, LogEvent logEvent)
    {
        var properties = EventLabel.Copy(logEvent.Properties);
        if (LogContextHook.HidesPaths?.Invoke() == true)
            ScopePaths.RemoveFrom(properties, logEvent.MessageTemplate);
        tree.Leaf(at, _label.Of(logEvent).AsSpan(), new NodeDetails
        {
            Level = (TreeLevel)logEvent.Level,
            Properties = properties,
            Exception = logEvent.Exception,
            Timestamp = logEvent.Timestamp,
            TraceId = at?.Target is null ? logEvent.TraceId?.ToHexString() : null,
        });
        PropertyLists.Return(properties);
    }
}
