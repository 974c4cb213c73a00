using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>One change of a diff: a subtree that was removed or added, or a node that became another.</summary>
public sealed class TreeChange
{
    internal TreeChange(NodePath? first, NodePath? second)
    {
        First = first;
        Second = second;
    }

    /// <summary>The node among the earlier ones; null if it was added.</summary>
    public NodePath? First { get; }

    /// <summary>The node among the later ones; null if it was removed.</summary>
    public NodePath? Second { get; }

    /// <summary>One line, as in <c>+ a/b</c>, <c>- a/c</c> or <c>~ a/port: 80 -&gt; port: 8080</c>.</summary>
    public override string ToString()
    {
        if (First is null)
            return $"+ {Line(Second!, Second!.Node)}";
        if (Second is null)
            return $"- {Line(First, First.Node)}";

        var (first, second) = DataNodes.WithKindsShown(First.Node, Second.Node);
        return $"~ {Line(First, first)} -> {NodeText.OneLine(Addresses.Write(second.Label, 1) + Outcome(second))}";
    }

    private static string Line(NodePath path, TreeNode shown)
    {
        var prefix = path.Parent is null ? "" : path.Parent.Address + "/";
        var address = ReferenceEquals(shown, path.Node) ? path.Address : prefix + Addresses.Write(shown.Label, 1);
        return NodeText.OneLine(address + Outcome(shown));
    }

    private static string Outcome(TreeNode node)
    {
        var meta = node.Meta is null ? null : $" [{node.Meta}]";
        var edge = node.EdgeLabel is null ? null : $" (by {node.EdgeLabel})";
        var result = node.Result is null ? null : $" = {node.Result}";
        var failure = node.Exception?.Summary ?? (node.IsFailed ? "failed" : null);
        return meta + edge + result + (failure is null ? null : $" ({failure})");
    }
}
