namespace DebugTree.Logs;

/// <summary>A node of a log's tree while that is put together: a span, a request, a scope or an event.</summary>
internal sealed class Frame(TreeNode head)
{
    private Dictionary<string, Frame>? _scopes;
    private List<Frame>? _children;
    private Frame? _above;
    private TreeNode? _measured;

    public bool IsSpan { get; init; }

    /// <summary>The id of the span that it should go under.</summary>
    public string? ParentId { get; init; }

    /// <summary>Set if it stands for a request.</summary>
    public RequestFacts? Request { get; set; }

    public DateTimeOffset? Start => Measured.Timestamp;

    /// <summary>The top of the frames joined so far, by which ids that make a loop are noticed.</summary>
    public Frame Outermost
    {
        get
        {
            // Halving the way as it goes keeps a long chain linear.
            var top = this;
            while (top._above is { } above)
            {
                top._above = above._above ?? above;
                top = top._above;
            }

            return top;
        }
    }

    private TreeNode Measured => _measured ??= IsSpan ? head : Build(canMeasure: true);

    /// <summary>In order of time if all have one, and otherwise as they came.</summary>
    public static IReadOnlyList<TreeNode> ByTime(List<TreeNode> nodes)
    {
        if (IsInOrder(nodes) || nodes.Exists(static node => node.Timestamp is null))
            return nodes;
        return [.. nodes.OrderBy(static node => node.Timestamp)];
    }

    /// <summary>Puts nodes under a heading. Unless that has times of its own, it lasts from the first of them to the last.</summary>
    public static TreeNode Around(TreeNode heading, List<TreeNode> children, bool canMeasure)
    {
        // A span may have come with its own events.
        var ordered = ByTime(heading.Children.Count == 0 ? children : [.. heading.Children, .. children]);
        if (heading.Timestamp is not null || ordered[0].Timestamp is not { } start)
            return heading with { Children = ordered };

        var end = start;
        foreach (var child in children)
        {
            var childEnd = child.Timestamp + (child.Duration ?? TimeSpan.Zero);
            if (childEnd > end)
                end = childEnd.Value;
        }

        TimeSpan? duration = canMeasure && end > start ? end - start : null;
        return heading with { Children = ordered, Timestamp = start, Duration = duration };
    }

    /// <summary>Whether a request started while this one was running.</summary>
    public bool Covers(Frame other) => !other.IsSpan && Start <= other.Start && other.Start <= Start + Measured.Duration;

    public void Add(Frame child)
    {
        _children ??= [];
        _children.Add(child);
        child._above = this;
    }

    public Frame Scope(string label)
    {
        _scopes ??= [];
        if (_scopes.TryGetValue(label, out var scope))
            return scope;

        scope = new Frame(Headings.Of(label));
        _scopes.Add(label, scope);
        Add(scope);
        return scope;
    }

    /// <param name="canMeasure">Whether the events' times are exact enough to take durations from.</param>
    public TreeNode Build(bool canMeasure) => Unfold.Build(
        this,
        static (frame, _) => frame._children,
        (frame, children) => frame.Finish(children, canMeasure))!;

    private static bool IsInOrder(List<TreeNode> nodes)
    {
        for (var i = 1; i < nodes.Count; i++)
        {
            if (nodes[i].Timestamp < nodes[i - 1].Timestamp)
                return false;
        }

        return true;
    }

    private TreeNode Finish(List<TreeNode> children, bool canMeasure)
    {
        var node = children.Count == 0 ? head : Around(head, children, canMeasure);
        return Request?.ApplyTo(node, IsSpan) ?? node;
    }
}
