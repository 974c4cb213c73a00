namespace DebugTree.Logs;

/// <summary>Nests one group's entries: spans and requests by their parent ids, and events by their scopes.</summary>
internal sealed class LogNesting
{
    private static readonly TreeNode Unnamed = new(null);

    private readonly LogNode _top = new(Unnamed);
    private readonly List<LogNode> _nodes = [];
    private readonly Dictionary<string, LogNode> _spans = [];
    private readonly Dictionary<object, LogNode> _requests = [];
    private LogNode? _firstRequest;
    private int _requestCount;
    private bool _hasRequestIds;

    public static IReadOnlyList<TreeNode> Build(List<LogEntry> entries)
    {
        if (entries is [{ IsSpan: false } only] && GroupKey.Of(only).StandsAlone)
            return [OutsideRequest(only)];
        return new LogNesting().Nest(entries);
    }

    /// <summary>Whether the entries' times are exact enough to take durations from.</summary>
    public static bool CanMeasure(List<LogEntry> entries) => !entries.Exists(static entry => entry.HasCollectorsTime);

    private static TreeNode NodeOf(LogEntry entry)
    {
        var correction = entry.Guess?.Correction ?? TimeSpan.Zero;
        if (correction == TimeSpan.Zero)
            return entry.Node;
        return entry.Node with { Timestamp = entry.Node.Timestamp + correction };
    }

    // Outside a request, the status and duration go on the event that reports them.
    private static TreeNode OutsideRequest(LogEntry entry)
    {
        var node = NodeOf(entry);
        if (entry.Report is not { Status: not null } report)
            return node;
        return node with { IsFailed = node.IsFailed || report.IsFailure, Duration = report.Duration };
    }

    private IReadOnlyList<TreeNode> Nest(List<LogEntry> entries)
    {
        OpenSpans(entries);
        OpenRequests(entries);
        foreach (var entry in entries)
        {
            if (!entry.IsSpan)
                Place(entry);
        }

        Connect();
        var canMeasure = CanMeasure(entries);
        var roots = _top.Build(canMeasure).Children;
        if (entries[0].TraceId is not { } trace)
            return roots;
        if (_nodes.Count == 0 && roots.Count > 1)
            return [LogNode.Around(GroupNodes.Of($"Trace {trace}") with { TraceId = trace }, [.. roots], canMeasure)];
        return [.. roots.Select(root => root with { TraceId = trace })];
    }

    private void OpenSpans(List<LogEntry> entries)
    {
        var seen = new HashSet<(string?, string, DateTimeOffset?, TimeSpan?, bool)>();
        foreach (var entry in entries)
        {
            if (!entry.IsSpan)
                continue;

            // An exporter that tried again may have written a span twice. Spans that only share an id are both kept.
            var node = entry.Node;
            var isNew = seen.Add((entry.SpanId, node.Label, node.Timestamp, node.Duration, node.IsFailed));
            if (isNew || entry.SpanId is null)
                Open(new LogNode(NodeOf(entry)) { IsSpan = true, ParentId = entry.ParentSpanId }, entry.SpanId);
        }
    }

    // The server's ids are opened first, because an event with an id of its own belongs to one of their requests.
    private void OpenRequests(List<LogEntry> entries)
    {
        foreach (var entry in entries)
        {
            if (!entry.MayHaveOwnRequestId && UnopenedRequestOf(entry) is { } request)
                _requests.Add(request, OpenRequest(entry));
        }

        _hasRequestIds = _requests.Count > 0;
        foreach (var entry in entries)
        {
            if (UnopenedRequestOf(entry) is { } request)
                _requests.Add(request, ServersRequest(entry) ?? OpenRequest(entry));
        }

        if (_requests.Count == 0 && entries[0].TraceId is not null)
            OpenReportedRequests(entries.FindAll(static entry => entry is { IsSpan: false, Report: not null }));
    }

    private object? UnopenedRequestOf(LogEntry entry)
    {
        if (entry.IsSpan || entry.Request is not { } request)
            return null;
        return _requests.ContainsKey(request) ? null : request;
    }

    // With no span ids either, the events of a caller and its callee cannot be told apart, and stay under their trace.
    private void OpenReportedRequests(List<LogEntry> reports)
    {
        var isRepeated = reports.Where(static entry => entry.SpanId is null)
            .GroupBy(static entry => entry.Report!.Kind)
            .Any(static kind => kind.Key != RequestReport.Kinds.HttpLogging && kind.Count() > 1);
        if (isRepeated)
            return;

        foreach (var entry in reports)
        {
            if (ServersRequest(entry) is null)
                OpenRequest(entry);
        }
    }

    // An entry with no id, or with one of its own, is in the request whose span it is in, or else in the only one.
    private LogNode? ServersRequest(LogEntry entry)
    {
        if (SpanOf(entry) is { Request: not null } span)
            return span;

        var isOnlyOne = _requestCount == 1 && (entry.Request is not null || entry.SpanId is null);
        return isOnlyOne ? _firstRequest : null;
    }

    private LogNode OpenRequest(LogEntry entry)
    {
        // A request's first event is in the server's own span, which then stands for the request.
        var logNode = SpanOf(entry);
        if (logNode is not { IsSpan: true })
            logNode = Open(new LogNode(Unnamed) { ParentId = entry.ParentSpanId }, entry.SpanId);

        logNode.Request ??= new RequestSummary(entry.RequestId ?? entry.TraceId ?? "");
        _firstRequest ??= logNode;
        _requestCount++;
        return logNode;
    }

    private LogNode Open(LogNode logNode, string? spanId)
    {
        _nodes.Add(logNode);
        if (spanId is not null)
            _spans.TryAdd(spanId, logNode);
        return logNode;
    }

    private LogNode? SpanOf(LogEntry entry) => Span(entry.SpanId);

    private LogNode? Span(string? id) => id is null ? null : _spans.GetValueOrDefault(id);

    private LogNode? RequestOf(LogEntry entry)
    {
        if (entry.Request is { } request)
            return _requests[request];
        if (SpanOf(entry) is { Request: not null } span)
            return span;

        // In a log with only trace ids, the trace is the request.
        return !_hasRequestIds && _requestCount == 1 ? _firstRequest : null;
    }

    /// <summary>Puts an event in its span or its request, and there in its scopes.</summary>
    private void Place(LogEntry entry)
    {
        var request = RequestOf(entry);
        var node = request is null ? OutsideRequest(entry) : NodeOf(entry);
        request?.Request!.Add(entry, node.Timestamp);

        var span = SpanOf(entry);
        var logNode = span is { IsSpan: true } ? span : request ?? _top;
        for (var i = 0; i < entry.Scopes?.Count; i++)
            logNode = logNode.Scope(entry.Scopes[i]);
        logNode.Add(new LogNode(node));

        // A span that is known only through its events is where the first of them is.
        if (span is null && entry.SpanId is not null && logNode != _top)
            _spans.Add(entry.SpanId, logNode);
    }

    /// <summary>Puts each span and request under its parent.</summary>
    private void Connect()
    {
        var origin = FindOrigin();
        foreach (var logNode in _nodes)
        {
            var parent = Span(logNode.ParentId) ?? LikelyParent(logNode, origin);
            var wouldLoop = parent.Outermost == logNode;
            (wouldLoop ? _top : parent).Add(logNode);
        }
    }

    /// <summary>The trace's earliest request that has no parent.</summary>
    private LogNode? FindOrigin()
    {
        if (_nodes.Count < 2)
            return null;

        var uncalled = _nodes.Where(static logNode => logNode.ParentId is null);
        return uncalled.OrderBy(static logNode => logNode.Start).FirstOrDefault();
    }

    // A caller rarely logs inside its HTTP client's span, so a callee's parent is often unknown. It then goes under
    // the origin, as does a request that started while the origin was running.
    private LogNode LikelyParent(LogNode logNode, LogNode? origin)
    {
        if (origin is null)
            return _top;
        return logNode.ParentId is not null || origin.Covers(logNode) ? origin : _top;
    }
}
