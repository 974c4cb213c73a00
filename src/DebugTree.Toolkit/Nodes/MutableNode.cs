namespace DebugTree.Toolkit;

/// <summary>A node that can still gain children, for input such as paths, which comes in any order.</summary>
internal sealed class MutableNode(string? label = null)
{
    private Dictionary<(string Label, int Occurrence), MutableNode>? _byLabel;
    private List<MutableNode>? _children;

    public string? Meta { get; set; }

    /// <summary>Finds or adds a child. <paramref name="occurrence"/> tells apart children with one label.</summary>
    public MutableNode Child(string childLabel, int occurrence = 1)
    {
        _byLabel ??= [];
        _children ??= [];
        if (_byLabel.TryGetValue((childLabel, occurrence), out var child))
            return child;

        child = new MutableNode(childLabel);
        _children.Add(child);
        _byLabel.Add((childLabel, occurrence), child);
        return child;
    }

    public TreeNode Build() =>
        NodeFactory.Build(this, static (node, _) => node._children, static (node, children) => node.ToNode(children))!;

    private TreeNode ToNode(List<TreeNode> children) => new(label, children) { Meta = Meta };
}
