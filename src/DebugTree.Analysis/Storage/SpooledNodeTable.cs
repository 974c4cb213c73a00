namespace DebugTree.Analysis;

/// <summary>Trees of any size as one side of a diff. It copies them, as each is valid only until the next.</summary>
/// <param name="maxBytes">How much of it stays in memory.</param>
internal sealed class SpooledNodeTable(int maxBytes = NodeSpool.DefaultBytes) : INodeTable, IDisposable
{
    private readonly NodeSpool _nodes = new(maxBytes);
    private readonly SpillList<Subtree> _subtrees = new(maxBytes / 3);

    public int Count => _nodes.Count;

    public Subtree this[int index] { get => _subtrees[index]; set => _subtrees.Edit(index) = value; }

    public void AddAll(IEnumerable<IWalkable> trees)
    {
        foreach (var tree in trees)
        {
            for (var cursor = tree.Walk(); cursor.MoveNext();)
            {
                _nodes.Add(cursor.Depth, cursor.ToNode());
                _subtrees.Add(default);
            }
        }
    }

    public TreeNode NodeAt(int index) => _nodes.NodeAt(index);

    public int DepthAt(int index) => _nodes[index].Depth;

    public void Dispose()
    {
        _nodes.Dispose();
        _subtrees.Dispose();
    }
}
