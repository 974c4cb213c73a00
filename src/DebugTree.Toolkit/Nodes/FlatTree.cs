namespace DebugTree.Toolkit;

/// <summary>Trees as arrays in pre-order. A forward pass meets parents first, and a backward pass children.</summary>
internal sealed class FlatTree
{
    public FlatTree(IEnumerable<TreeNode> roots)
    {
        var pending = new Stack<(TreeNode Node, int Parent)>(roots.Reverse().Select(static root => (root, -1)));
        while (pending.Count > 0)
        {
            var (node, parent) = pending.Pop();
            Nodes.Add(node ?? throw new ArgumentException("A top-level node is null.", nameof(roots)));
            Parents.Add(parent);
            Depths.Add(parent < 0 ? 0 : Depths[parent] + 1);
            Ends.Add(Count);
            for (var i = node.Children.Count - 1; i >= 0; i--)
                pending.Push((node.Children[i], Count - 1));
        }

        for (var i = Count - 1; i >= 0; i--)
        {
            if (Parents[i] is >= 0 and var parent)
                Ends[parent] = Math.Max(Ends[parent], Ends[i]);
        }
    }

    public List<TreeNode> Nodes { get; } = [];

    /// <summary>-1 for a root.</summary>
    public List<int> Parents { get; } = [];

    public List<int> Depths { get; } = [];

    /// <summary>One past each node's last descendant, which is where its next sibling is.</summary>
    public List<int> Ends { get; } = [];

    public int Count => Nodes.Count;

    public IEnumerable<TreeNode> Roots => ChildrenOf(-1).Select(index => Nodes[index]);

    public bool IsLeaf(int index) => Ends[index] == index + 1;

    /// <summary>The indexes of a node's children or, for -1, of the roots.</summary>
    public List<int> ChildrenOf(int parent)
    {
        var children = new List<int>();
        var end = parent < 0 ? Count : Ends[parent];
        for (var child = parent + 1; child < end; child = Ends[child])
            children.Add(child);
        return children;
    }
}
