namespace DebugTree.Toolkit;

/// <summary>Trees as arrays in pre-order, for passes that go forwards to reach parents first, or backwards to reach children first.</summary>
internal sealed class FlatTree
{
    public FlatTree(IEnumerable<TreeNode> roots)
    {
        var open = new Stack<(int Index, int Next)>();
        foreach (var root in roots)
        {
            var top = Add(root, parent: -1, depth: 0);
            open.Push((top, Next: 0));
            while (open.Count > 0)
            {
                var (index, next) = open.Pop();
                var children = Nodes[index].Children;
                if (next == children.Count)
                {
                    Ends[index] = Count;
                    continue;
                }

                open.Push((index, next + 1));
                var child = Add(children[next], parent: index, depth: open.Count);
                open.Push((child, Next: 0));
            }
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

    /// <summary>Where a node is, as in <c>under "a &gt; b"</c>, with labels shortened where that gives text.</summary>
    public string DescribeLocation(int index, Func<string, string?>? shorten = null)
    {
        var labels = new List<string>();
        for (var ancestor = Parents[index]; ancestor >= 0; ancestor = Parents[ancestor])
            labels.Add(shorten?.Invoke(Nodes[ancestor].Label) ?? Nodes[ancestor].Label);
        labels.Reverse();
        return labels.Count == 0 ? "at the top" : $"under \"{NodeText.Way(labels)}\"";
    }

    private int Add(TreeNode node, int parent, int depth)
    {
        Nodes.Add(node ?? throw new ArgumentException("A top-level node is null.", nameof(node)));
        Parents.Add(parent);
        Depths.Add(depth);
        Ends.Add(0);
        return Count - 1;
    }
}
