namespace DebugTree.Toolkit;

/// <summary>Puts trees together from nodes that come in listing order, each with its depth.</summary>
internal sealed class Outline
{
    public const int MaxNesting = 10_000;

    private readonly List<(TreeNode Head, List<TreeNode>? Children)> _open = [];
    private readonly List<TreeNode> _roots = [];

    /// <summary>The deepest that the next node may be.</summary>
    public int Depth => _open.Count;

    public bool LastHasChildren => _open[_open.Count - 1].Children is not null;

    /// <summary>The deepest open node, without children.</summary>
    public TreeNode Last
    {
        get => _open[_open.Count - 1].Head;
        set => _open[_open.Count - 1] = (value, _open[_open.Count - 1].Children);
    }

    /// <summary>Opens a node below the deepest open one, in a document that says where each ends.</summary>
    public void Open(TreeNode node, long line)
    {
        if (Depth >= MaxNesting)
            throw new TreeReadException("The nesting is deeper than the limit of 10,000 levels.", line);
        Add(Depth, node);
    }

    /// <summary>Finishes the deepest open node.</summary>
    public void Close() => CloseTo(Depth - 1);

    public void Leaf(TreeNode node)
    {
        Add(Depth, node);
        Close();
    }

    public void Add(int depth, TreeNode node)
    {
        CloseTo(depth);
        _open.Add((node, null));
    }

    /// <summary>Finishes the open nodes at a depth and below.</summary>
    public void CloseTo(int depth)
    {
        while (_open.Count > depth)
        {
            var last = _open.Count - 1;
            var (head, children) = _open[last];
            _open.RemoveAt(last);
            var finished = children is null ? head : head with { Children = children };
            FinishedAt(last).Add(finished);
        }
    }

    public IReadOnlyList<TreeNode> Finish()
    {
        CloseTo(0);
        return _roots;
    }

    /// <summary>The list that a finished node of a depth joins: the roots, or its parent's children.</summary>
    private List<TreeNode> FinishedAt(int depth)
    {
        if (depth == 0)
            return _roots;

        var (parent, children) = _open[depth - 1];
        if (children is null)
        {
            children = [];
            _open[depth - 1] = (parent, children);
        }

        return children;
    }
}
