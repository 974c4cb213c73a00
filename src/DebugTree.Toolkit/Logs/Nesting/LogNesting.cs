namespace DebugTree.Toolkit;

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
        if (entries is [{ IsSpan: false } only] && GroupKey.Of(only) == default)
            return [OutsideRequest(only)];
        return new LogNesting().Nest(entries);
    }

    private static TreeNode NodeOf(LogEntry entry) =>
        entry.Facts.Guess?.Correction is { Ticks: not 0 } correction ? entry.Node with { Timestamp = entry.Node.Timestamp + correction } : entry.Node;

    // With no request to carry them, its status and duration stay with the event that states them.
    private static TreeNode OutsideRequest(LogEntry entry)
    {
        var node = NodeOf(entry);
        return entry.Facts.Report is { Status: not null } report ? node with { IsFailed = node.IsFailed || report.IsFailure, Duration = report.Duration } : node;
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
        var canMeasure = !entries.Exists(static entry => entry.Facts.HasCollectorsTime);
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

    private void OpenRequests(List<LogEntry> entries)
    {
        foreach (var entry in entries)
        {
            if (entry is { IsSpan: false, Request: { } request, Facts.MayHaveOwnRequestId: false } && !_requests.ContainsKey(request))
                _requests.Add(request, OpenRequest(entry));
        }

        _hasRequestIds = _requests.Count > 0;
        foreach (var entry in entries)
        {
            if (entry is { IsSpan: false, Request: { } request } && !_requests.ContainsKey(request))
                _requests.Add(request, ServersRequest(entry) ?? OpenRequest(entry));
        }

        if (_requests.Count == 0 && entries[0].TraceId is not null)
            OpenReportedRequests(entries.FindAll(static entry => entry is { IsSpan: false, Facts.Report: not null }));
    }

    // With no span ids either, the events of a caller and its callee cannot be told apart, and stay under their trace.
    private void OpenReportedRequests(List<LogEntry> reports)
    {
        var isRepeated = reports.Where(static entry => entry.SpanId is null)
            .GroupBy(static entry => entry.Facts.Report!.Kind)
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
        var frame = SpanOf(entry) is { IsSpan: true } span ? span : Open(new Frame(Unnamed) { ParentId = entry.ParentSpanId }, entry.SpanId);
        frame.Request ??= new RequestFacts(entry.RequestId ?? entry.TraceId ?? "");
        _firstRequest ??= frame;
        _requestCount++;
        return frame;
    }

    private Frame Open(Frame frame, string? spanId)
    {
        _frames.Add(frame);
        if (spanId is not null && !_spans.ContainsKey(spanId))
            _spans.Add(spanId, frame);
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

    private void Connect()
    {
        // A caller rarely logs inside its HTTP client's span, so a callee's parent is often unknown. It then goes under
        // the trace's first request, if there is one that nobody called and that was running at the time.
        var origin = _frames.Count < 2 ? null : _frames.Where(static frame => frame.ParentId is null).OrderBy(static frame => frame.Start).FirstOrDefault();
        foreach (var frame in _frames)
        {
            var isUnderOrigin = origin is not null && (frame.ParentId is not null || origin.Covers(frame));
            var parent = Span(frame.ParentId) ?? (isUnderOrigin ? origin! : _top);
            var wouldLoop = parent.Outermost == frame;
            (wouldLoop ? _top : parent).Add(frame);
        }
    }
}
