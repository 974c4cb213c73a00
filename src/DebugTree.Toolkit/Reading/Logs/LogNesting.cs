namespace DebugTree.Toolkit;

/// <summary>Nests one group's entries: spans and requests by their parents' ids, and events by their scopes.</summary>
internal sealed class LogNesting(List<LogEntry> entries)
{
    private readonly Frame _top = new(new TreeNode(null));
    private readonly List<(Frame Frame, string? ParentId)> _frames = [];
    private readonly Dictionary<string, Frame> _spans = [];
    private readonly Dictionary<string, Frame> _requests = [];

    public IReadOnlyList<TreeNode> Build()
    {
        foreach (var span in entries)
        {
            // An exporter that tried again may have written a span twice.
            if (span.IsSpan && (span.SpanId is null || !_spans.ContainsKey(span.SpanId)))
                Open(span.Node, span.SpanId, span.ParentSpanId).IsSpan = true;
        }

        foreach (var entry in entries)
        {
            if (!entry.IsSpan)
                Place(entry);
        }

        Connect();
        var roots = Unfold.Build(_top, static (frame, _) => frame.Children, static (frame, children) => frame.Finish(children))!.Children;
        var trace = entries[0].TraceId;
        return trace is null ? roots
            : _frames.Count == 0 && roots.Count > 1 ? [new Frame(LogText.Heading($"Trace {trace}") with { TraceId = trace }).Finish([.. roots])]
            : [.. roots.Select(root => root with { TraceId = trace })];
    }

    private Frame Open(TreeNode head, string? spanId, string? parentId)
    {
        var frame = new Frame(head);
        _frames.Add((frame, parentId));
        if (spanId is not null && !_spans.ContainsKey(spanId))
            _spans[spanId] = frame;
        return frame;
    }

    private void Place(LogEntry entry)
    {
        var span = entry.SpanId is not null && _spans.TryGetValue(entry.SpanId, out var known) ? known : null;
        Frame? request = null;
        if (entry.RequestId is { } id && !_requests.TryGetValue(id, out request))
        {
            // A request's first event is in the server's own span, which then stands for the request.
            _requests[id] = request = span is { IsSpan: true } ? span : Open(LogText.Heading($"Request {entry.RequestPath ?? id}"), entry.SpanId, entry.ParentSpanId);
        }

        var frame = span is { IsSpan: true } ? span : request ?? _top;
        for (var i = 0; i < entry.Scopes?.Count; i++)
            frame = frame.Scope(entry.Scopes[i]);
        frame.Add(new Frame(entry.Node));

        // A span that is known only through its events is where the first of them is.
        if (entry.SpanId is not null && !_spans.ContainsKey(entry.SpanId) && frame != _top)
            _spans[entry.SpanId] = frame;
    }

    private void Connect()
    {
        Frame? Parent(string? id) => id is not null && _spans.TryGetValue(id, out var parent) ? parent : null;

        // A caller rarely logs inside its HTTP client's span, so a callee's parent is often unknown. It then goes under
        // the trace's first request, if there is one that nobody called and that was running at the time.
        var origin = _frames.Count < 2 ? null : _frames.Where(static each => each.ParentId is null).Select(static each => each.Frame).OrderBy(static frame => frame.Start).FirstOrDefault();
        foreach (var (frame, parentId) in _frames)
        {
            var parent = Parent(parentId) ?? (origin is not null && (parentId is not null || origin.Covers(frame)) ? origin : _top);
            (parent.Outermost == frame ? _top : parent).Add(frame);
        }
    }

    private sealed class Frame(TreeNode head)
    {
        private Dictionary<string, Frame>? _scopes;
        private Frame? _above;
        private (DateTimeOffset? First, DateTimeOffset? Last)? _times;

        public bool IsSpan { get; set; }

        public List<Frame>? Children { get; private set; }

        public DateTimeOffset? Start => Times.First;

        /// <summary>The top of the frames joined so far, by which ids that make a loop are noticed.</summary>
        public Frame Outermost
        {
            get
            {
                var top = this;
                while (top._above is not null)
                    top = top._above = top._above._above ?? top._above;
                return top;
            }
        }

        private (DateTimeOffset? First, DateTimeOffset? Last) Times => _times ??= head.Timestamp is { } start
            ? (start, start + head.Duration)
            : Unfold.Build(this, static (frame, _) => frame.Children, static (frame, children) => frame.Finish(children)) is var whole ? (whole!.Timestamp, whole.Timestamp + whole.Duration) : default;

        public bool Covers(Frame other) => !other.IsSpan && Times.First <= other.Start && other.Start <= Times.Last;

        public void Add(Frame child)
        {
            (Children ??= []).Add(child);
            child._above = this;
        }

        public Frame Scope(string label)
        {
            if (!(_scopes ??= []).TryGetValue(label, out var scope))
                Add(_scopes[label] = scope = new Frame(LogText.Heading(label)));
            return scope;
        }

        /// <summary>A request or a scope lasts from its first event to its last, which is all that a log can tell.</summary>
        public TreeNode Finish(List<TreeNode> children)
        {
            if (children.Count == 0)
                return head;

            // A span may have come with its own events.
            var ordered = LogGroup.ByTime(head.Children.Count == 0 ? children : [.. head.Children, .. children]);
            if (head.Timestamp is not null || ordered[0].Timestamp is not { } start)
                return head with { Children = ordered };

            var end = start;
            foreach (var child in children)
                end = child.Timestamp + (child.Duration ?? default) is { } childEnd && childEnd > end ? childEnd : end;
            return head with { Children = ordered, Timestamp = start, Duration = end > start ? end - start : null };
        }
    }
}
