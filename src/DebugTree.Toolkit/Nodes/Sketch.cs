namespace DebugTree.Toolkit;

/// <summary>A node that can still gain children, for input such as paths, which comes in any order.</summary>
internal sealed class Sketch(string? label = null)
{
    private Dictionary<(string Label, int Occurrence), Sketch>? _byLabel;
    private List<Sketch>? _children;

    public string? Meta { get; set; }

    /// <summary>Finds or adds a child. <paramref name="occurrence"/> tells apart children with one label.</summary>
    public Sketch Child(string childLabel, int occurrence = 1)
    {
        _byLabel ??= [];
        _children ??= [];
        if (_byLabel.TryGetValue((childLabel, occurrence), out var child))
            return child;

        child = new Sketch(childLabel);
        _children.Add(child);
        _byLabel.Add((childLabel, occurrence), child);
        return child;
    }

    public TreeNode Build() =>
        Unfold.Build(this, static (node, _) => node._children, static (node, children) => node.ToNode(children))!;

    private TreeNode ToNode(List<TreeNode> children) => new(label, children) { Meta = Meta };
}
