namespace DebugTree.Logs;

/// <summary>A mutable node of a log's tree: a span, a request, a scope or an event.</summary>
internal sealed class LogNode(TreeNode heading)
{
    private Dictionary<string, LogNode>? _scopes;
    private List<LogNode>? _children;
    private LogNode? _above;
    private TreeNode? _measured;

    public bool IsSpan { get; init; }

    /// <summary>The id of the span that it should go under.</summary>
    public string? ParentId { get; init; }

    /// <summary>Set if it stands for a request.</summary>
    public RequestSummary? Request { get; set; }

    public DateTimeOffset? Start => Measured.Timestamp;

    /// <summary>The root of the nodes joined so far, which is used to detect a cycle of parent ids.</summary>
    public LogNode Outermost
    {
        get
        {
            // Path halving, as in union-find, keeps a long chain linear.
            var top = this;
            while (top._above is { } above)
            {
                top._above = above._above ?? above;
                top = top._above;
            }

            return top;
        }
    }

    private TreeNode Measured => _measured ??= IsSpan ? heading : Build(canMeasure: true);

    /// <summary>In order of time if all have one, and otherwise as they came.</summary>
    public static IReadOnlyList<TreeNode> ByTime(List<TreeNode> nodes)
    {
        if (IsInOrder(nodes) || nodes.Exists(static node => node.Timestamp is null))
            return nodes;
        return [.. nodes.OrderBy(static node => node.Timestamp)];
    }

    /// <summary>Puts nodes under a heading. A heading with no time of its own gets the span of its children.</summary>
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
    public bool Covers(LogNode other) =>
        !other.IsSpan && Start <= other.Start && other.Start <= Start + Measured.Duration;

    public void Add(LogNode child)
    {
        _children ??= [];
        _children.Add(child);
        child._above = this;
    }

    public LogNode Scope(string label)
    {
        _scopes ??= [];
        if (_scopes.TryGetValue(label, out var scope))
            return scope;

        scope = new LogNode(GroupNodes.Of(label));
        _scopes.Add(label, scope);
        Add(scope);
        return scope;
    }

    /// <param name="canMeasure">Whether the events' times are exact enough to take durations from.</param>
    public TreeNode Build(bool canMeasure) => NodeFactory.Build(
        this,
        static (logNode, _) => logNode._children,
        (logNode, children) => logNode.Finish(children, canMeasure))!;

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
        var node = children.Count == 0 ? heading : Around(heading, children, canMeasure);
        return Request?.ApplyTo(node, IsSpan) ?? node;
    }
}
