namespace DebugTree.Rendering;

/// <summary>Numbers nodes in listing order, so that a subtree is a range. The roots' parent is 0.</summary>
internal sealed class PreorderIndex
{
    private readonly List<TreeNode> _nodes = [];
    private readonly List<int> _parents = [];
    private readonly List<int> _depths = [];
    private readonly int[] _sizes;

    public PreorderIndex(IReadOnlyList<TreeNode> roots)
    {
        var pending = new Stack<(TreeNode Node, int Parent)>([(new TreeNode(null, roots), 0)]);
        while (pending.Count > 0)
        {
            var (node, parent) = pending.Pop();
            var index = _nodes.Count;
            _nodes.Add(node);
            _parents.Add(parent);
            _depths.Add(index == 0 ? 0 : _depths[parent] + 1);
            for (var i = node.Children.Count - 1; i >= 0; i--)
                pending.Push((node.Children[i], index));
        }

        _sizes = new int[Count];
        for (var index = Count - 1; index > 0; index--)
            _sizes[_parents[index]] += _sizes[index] + 1;
    }

    public int Count => _nodes.Count;

    public TreeNode this[int index] => _nodes[index];

    public int ParentOf(int index) => _parents[index];

    /// <summary>A root's depth is 1.</summary>
    public int DepthOf(int index) => _depths[index];

    /// <summary>One past the last node of a subtree.</summary>
    public int EndOf(int index) => index + _sizes[index] + 1;

    public IEnumerable<int> ChildrenOf(int index)
    {
        for (var child = index + 1; child < EndOf(index); child = EndOf(child))
            yield return child;
    }
}
