namespace DebugTree.Toolkit;

/// <summary>A node that can still gain children, for input that comes in no tidy order.</summary>
internal sealed class Sketch(TreeNode head)
{
    private Dictionary<string, Sketch>? _byLabel;

    /// <summary>The node, without its children.</summary>
    public TreeNode Head { get; set; } = head;

    public List<Sketch> Children => field ??= [];

    public Sketch Add(TreeNode child)
    {
        Children.Add(new Sketch(child));
        return Children[Children.Count - 1];
    }

    /// <summary>The child that this method made for a label, which is made at the first call.</summary>
    public Sketch Child(string label) =>
        (_byLabel ??= new(StringComparer.Ordinal)).TryGetValue(label, out var child) ? child : _byLabel[label] = Add(new TreeNode(label));

    public TreeNode Build() => Unfold.Build(this, static (sketch, _) => sketch.Children, static (sketch, children) => children.Count == 0 ? sketch.Head : sketch.Head.WithChildren(children))!;
}
