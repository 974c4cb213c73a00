namespace DebugTree.Model;

/// <summary>Top-level nodes, which stay a store for as long as nobody needs them as objects.</summary>
internal sealed class Forest
{
    private IReadOnlyList<TreeNode>? _nodes;

    public Forest(IReadOnlyList<TreeNode> nodes) => _nodes = nodes;

    public Forest(StoreReader reader) => Reader = reader;

    /// <summary>Has no store if the forest was made of nodes, or is empty.</summary>
    public StoreReader Reader { get; }

    public IReadOnlyList<TreeNode> Nodes => _nodes ??= Reader.ToNodes();
}
