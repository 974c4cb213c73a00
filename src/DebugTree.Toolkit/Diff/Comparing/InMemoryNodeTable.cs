namespace DebugTree.Toolkit;

/// <summary>Trees in memory, as one side of a diff.</summary>
internal sealed class InMemoryNodeTable(FlatTree tree) : INodeTable
{
    private readonly Subtree[] _subtrees = new Subtree[tree.Count];

    public int Count => tree.Count;

    public Subtree this[int index] { get => _subtrees[index]; set => _subtrees[index] = value; }

    public TreeNode NodeAt(int index) => tree.Nodes[index];

    public int DepthAt(int index) => tree.Depths[index];
}
