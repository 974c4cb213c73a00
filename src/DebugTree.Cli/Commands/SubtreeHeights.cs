using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Measures subtree heights. They are cached, because a sort compares the same nodes many times.</summary>
internal sealed class SubtreeHeights
{
    private readonly Dictionary<TreeNode, int> _known = new(ReferenceEqualityComparer.Instance);

    public int TallestFirst(TreeNode first, TreeNode second) => Of(second).CompareTo(Of(first));

    private int Of(TreeNode root)
    {
        NodeFactory.Build(root, (node, _) => _known.ContainsKey(node) ? null : node.Children, Remember);
        return _known[root];
    }

    private TreeNode Remember(TreeNode node, List<TreeNode> children)
    {
        _known.TryAdd(node, 1 + children.Select(child => _known[child]).DefaultIfEmpty().Max());
        return node;
    }
}
