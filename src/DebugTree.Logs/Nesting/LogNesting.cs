namespace DebugTree.Logs;

/// <summary>The last step. Nests one group's entries: spans and requests by their parents' ids, and events by their scopes.</summary>
internal sealed class LogNesting
{
    private static readonly TreeNode Unnamed = new(null);

    private readonly Frame _top = new(Unnamed);
    private readonly List<Frame> _frames = [];
    private readonly Dictionary<string, Frame> _spans = [];
    private readonly Dictionary<object, Frame> _requests = [];
    private Frame? _firstRequest;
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

    // With no request to carry them, its status and duration stay with the event that states them.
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
        if (_frames.Count == 0 && roots.Count > 1)
            return [Frame.Around(Headings.Of($"Trace {trace}") with { TraceId = trace }, [.. roots], canMeasure)];
        return [.. roots.Select(root => root with { TraceId = trace })];
    }

    private void OpenSpans(List<LogEntry> entries)
    {
        foreach (var entry in entries)
        {
            // An exporter that tried again may have written a span twice.
            if (entry.IsSpan && SpanOf(entry) is null)
                Open(new Frame(NodeOf(entry)) { IsSpan = true, ParentId = entry.ParentSpanId }, entry.SpanId);
        }
    }

    // The server's ids come first, since an id that may be a message's own is in one of their requests.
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
            .Any(static kind => kind.Key != RequestReport.Kinds.Described && kind.Count() > 1);
        if (isRepeated)
            return;

        foreach (var entry in reports)
        {
            if (ServersRequest(entry) is null)
                OpenRequest(entry);
        }
    }

    // An entry with no id, or with one of its own, is in the request whose span it is in, or else in the only one.
    private Frame? ServersRequest(LogEntry entry)
    {
        if (SpanOf(entry) is { Request: not null } span)
            return span;

        var isOnlyOne = _requestCount == 1 && (entry.Request is not null || entry.SpanId is null);
        return isOnlyOne ? _firstRequest : null;
    }

    private Frame OpenRequest(LogEntry entry)
    {
        // A request's first event is in the server's own span, which then stands for the request.
        var frame = SpanOf(entry);
        if (frame is not { IsSpan: true })
            frame = Open(new Frame(Unnamed) { ParentId = entry.ParentSpanId }, entry.SpanId);

        frame.Request ??= new RequestFacts(entry.RequestId ?? entry.TraceId ?? "");
        _firstRequest ??= frame;
        _requestCount++;
        return frame;
    }

    private Frame Open(Frame frame, string? spanId)
    {
        _frames.Add(frame);
        if (spanId is not null)
            _spans.TryAdd(spanId, frame);
        return frame;
    }

    private Frame? SpanOf(LogEntry entry) => Span(entry.SpanId);

    private Frame? Span(string? id) => id is not null && _spans.TryGetValue(id, out var span) ? span : null;

    private Frame? RequestOf(LogEntry entry)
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
        var frame = span is { IsSpan: true } ? span : request ?? _top;
        for (var i = 0; i < entry.Scopes?.Count; i++)
            frame = frame.Scope(entry.Scopes[i]);
        frame.Add(new Frame(node));

        // A span that is known only through its events is where the first of them is.
        if (span is null && entry.SpanId is not null && frame != _top)
            _spans.Add(entry.SpanId, frame);
    }

    /// <summary>Puts each span and request under its parent.</summary>
    private void Connect()
    {
        var origin = FindOrigin();
        foreach (var frame in _frames)
        {
            var parent = Span(frame.ParentId) ?? LikelyParent(frame, origin);
            var wouldLoop = parent.Outermost == frame;
            if (wouldLoop)
                parent = _top;
            parent.Add(frame);
        }
    }

    /// <summary>The trace's first request that nobody called.</summary>
    private Frame? FindOrigin()
    {
        if (_frames.Count < 2)
            return null;

        var uncalled = _frames.Where(static frame => frame.ParentId is null);
        return uncalled.OrderBy(static frame => frame.Start).FirstOrDefault();
    }

    // A caller rarely logs inside its HTTP client's span, so a callee's parent is often unknown. It then goes under
    // the origin, as does a request that started while the origin was running.
    private Frame LikelyParent(Frame frame, Frame? origin)
    {
        if (origin is null)
            return _top;
        return frame.ParentId is not null || origin.Covers(frame) ? origin : _top;
    }
}
