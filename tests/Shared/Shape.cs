namespace DebugTree.Tests;

/// <summary>A tree on one line, as in <c>A{a1,a2},B</c>, for tests about structure rather than looks.</summary>
internal static class Shape
{
    public static string Of(TreeBuilder tree) => Of(tree.Snapshot());

    public static string Of(IEnumerable<TreeNode> nodes) => string.Join(",", nodes.Select(Of));

    public static string Of(TreeNode node) =>
        node.Label + (node.IsContinued ? "+" : "") + (node.Children.Count > 0 ? $"{{{Of(node.Children)}}}" : "");

    public static IEnumerable<TreeNode> Everything(IEnumerable<TreeNode> roots)
    {
        for (var pending = new Stack<TreeNode>(roots.Reverse()); pending.TryPop(out var node);)
        {
            yield return node;
            foreach (var child in node.Children.Reverse())
                pending.Push(child);
        }
    }
}
