namespace DebugTree.Toolkit;

/// <summary>Puts trees together from nodes that come in listing order, each with its depth.</summary>
/// <param name="maxNodes">A limit, for a reader of documents.</param>
internal sealed class PreorderBuilder(long maxNodes = long.MaxValue)
{
    public const int MaxNesting = 10_000;

    // Each open node, followed by its finished children. Closing a node moves those children into it.
    private readonly List<TreeNode> _nodes = [];
    private readonly Stack<int> _open = new();
    private long _count;

    /// <summary>The deepest that the next node may be.</summary>
    public int Depth => _open.Count;

    public bool LastHasChildren => _nodes.Count > _open.Peek() + 1;

    /// <summary>The deepest open node, without its children.</summary>
    public TreeNode Last { get => _nodes[_open.Peek()]; set => _nodes[_open.Peek()] = value; }

    public static IReadOnlyList<TreeNode> Build(IEnumerable<(int Depth, TreeNode Node)> nodes)
    {
        var builder = new PreorderBuilder();
        foreach (var (depth, node) in nodes)
            builder.Add(depth, node);
        return builder.Finish();
    }

    public static TreeReadException TooManyNodes(long limit) =>
        new(FormattableString.Invariant($"Its tree has more than the limit of {limit:N0} nodes."));

    /// <summary>Opens a child of the deepest open node, for formats in which each node is explicitly closed.</summary>
    public void Open(TreeNode node, long line)
    {
        if (Depth >= MaxNesting)
            throw new TreeReadException("The nesting is deeper than the limit of 10,000 levels.", line);
        Add(Depth, node);
    }

    /// <summary>Finishes the deepest open node.</summary>
    public void Close()
    {
        var firstChild = _open.Peek() + 1;
        var childCount = _nodes.Count - firstChild;
        if (childCount > 0)
            Last = Last with { Children = _nodes.GetRange(firstChild, childCount) };
        _nodes.RemoveRange(firstChild, childCount);
        _open.Pop();
    }

    public void Leaf(TreeNode node)
    {
        _count++;
        if (_count > maxNodes)
            throw TooManyNodes(maxNodes);
        _nodes.Add(node);
    }

    /// <summary>Opens a node at a depth, after closing the open nodes at that depth and below.</summary>
    public void Add(int depth, TreeNode node)
    {
        CloseTo(depth);
        _open.Push(_nodes.Count);
        Leaf(node);
    }

    public void CloseTo(int depth)
    {
        while (Depth > depth)
            Close();
    }

    public IReadOnlyList<TreeNode> Finish()
    {
        CloseTo(0);
        return _nodes;
    }
}
