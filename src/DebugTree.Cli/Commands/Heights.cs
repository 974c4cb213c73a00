using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>How many levels each subtree has. They are remembered, since a sort asks about the same nodes at every level.</summary>
internal sealed class Heights
{
    private readonly Dictionary<TreeNode, int> _known = new(ReferenceEqualityComparer.Instance);

    public int TallestFirst(TreeNode first, TreeNode second) => Of(second).CompareTo(Of(first));

    private int Of(TreeNode root)
    {
        Unfold.Build(root, (node, _) => _known.ContainsKey(node) ? null : node.Children, Remember);
        return _known[root];
    }

    private TreeNode Remember(TreeNode node, List<TreeNode> children)
    {
        _known.TryAdd(node, 1 + children.Select(child => _known[child]).DefaultIfEmpty().Max());
        return node;
    }
}
