namespace DebugTree.Toolkit;

/// <summary>A node that can still gain children, for input that comes in no tidy order.</summary>
internal sealed class Sketch(TreeNode head)
{
    private Dictionary<(string Label, int Occurrence), Sketch>? _byLabel;

    /// <summary>The node, without its children.</summary>
    public TreeNode Head { get; set; } = head;

    public List<Sketch> Children => field ??= [];

    public Sketch Add(TreeNode child)
    {
        var sketch = new Sketch(child);
        Children.Add(sketch);
        return sketch;
    }

    /// <summary>The child that this method made for a label, which is made at the first call.</summary>
    /// <param name="label">Its label.</param>
    /// <param name="occurrence">Tells apart children with one label.</param>
    public Sketch Child(string label, int occurrence = 1)
    {
        _byLabel ??= [];
        if (_byLabel.TryGetValue((label, occurrence), out var child))
            return child;

        child = Add(new TreeNode(label));
        _byLabel.Add((label, occurrence), child);
        return child;
    }

    public TreeNode Build() => Unfold.Build(this, static (sketch, _) => sketch.Children, Finish)!;

    private static TreeNode Finish(Sketch sketch, List<TreeNode> children) =>
        children.Count == 0 ? sketch.Head : sketch.Head.WithChildren(children);
}
