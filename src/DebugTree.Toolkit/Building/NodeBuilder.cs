namespace DebugTree;

/// <summary>Makes a tree by chained calls. To reuse a fragment, write a function that takes a builder.</summary>
/// <param name="label">The root's label.</param>
public sealed class NodeBuilder(string? label)
{
    private readonly List<TreeNode> _children = [];

    /// <summary>Adds a leaf.</summary>
    /// <param name="label">Its text.</param>
    /// <param name="meta">A note to stand before it.</param>
    public NodeBuilder Leaf(string? label, string? meta = null) => Add(new TreeNode(label) { Meta = meta });

    /// <summary>Adds a node, and fills it.</summary>
    /// <param name="label">Its text.</param>
    /// <param name="fill">Adds its children.</param>
    /// <param name="meta">A note to stand before it.</param>
    public NodeBuilder Branch(string? label, Action<NodeBuilder> fill, string? meta = null)
    {
        var branch = new NodeBuilder(label);
        Require.NotNull(fill)(branch);
        return Add(branch.Build() with { Meta = meta });
    }

    /// <summary>Adds finished nodes.</summary>
    public NodeBuilder Add(params IEnumerable<TreeNode> nodes)
    {
        _children.AddRange(Require.NotNull(nodes));
        return this;
    }

    /// <summary>The tree so far.</summary>
    public TreeNode Build() => new(label, _children);
}
