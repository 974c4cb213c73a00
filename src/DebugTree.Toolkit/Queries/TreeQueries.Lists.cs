using DebugTree.Toolkit;

namespace DebugTree;

// The same queries on a list of top-level nodes.
public static partial class TreeQueries
{
    /// <summary>Every node of several trees.</summary>
    /// <param name="roots">The trees.</param>
    /// <param name="order">The order. By level, each level runs across all the trees.</param>
    /// <param name="descend">Returns whether to visit a node's descendants.</param>
    public static IEnumerable<NodePath> Walk(
        this IEnumerable<TreeNode> roots, TreeOrder order = TreeOrder.PreOrder, Func<NodePath, bool>? descend = null) =>
        Walks.From(NodePath.Above(roots), order, descend);

    /// <summary>The nodes with no children, in listing order.</summary>
    public static IEnumerable<NodePath> Leaves(this IEnumerable<TreeNode> roots) => roots.Walk().Where(IsLeaf);

    /// <summary>The nodes of each level, from the top down.</summary>
    public static IEnumerable<IReadOnlyList<NodePath>> Levels(this IEnumerable<TreeNode> roots) =>
        Walks.Levels(NodePath.Above(roots), null);

    /// <summary>The nodes that satisfy a predicate, in listing order.</summary>
    public static IEnumerable<NodePath> Find(this IEnumerable<TreeNode> roots, Func<TreeNode, bool> predicate) =>
        Matching(roots.Walk(), Require.NotNull(predicate));

    /// <summary>The nodes with exactly this label, this meta text, or both.</summary>
    /// <param name="roots">The trees.</param>
    /// <param name="label">The label; null takes any.</param>
    /// <param name="meta">The meta text; null takes any.</param>
    public static IEnumerable<NodePath> Find(
        this IEnumerable<TreeNode> roots, string? label = null, string? meta = null) =>
        roots.Find(Having(label, meta));

    /// <summary>The node at a path of indexes that starts with a top-level node's; null if there is none.</summary>
    /// <param name="roots">The trees.</param>
    /// <param name="indexes">The positions, from 0.</param>
    public static NodePath? At(this IEnumerable<TreeNode> roots, params int[] indexes) =>
        Follow(NodePath.Above(roots), Require.NotNull(indexes), static (_, index) => index);

    /// <summary>The node at an address that starts with a top-level node; null if there is none.</summary>
    /// <param name="roots">The trees.</param>
    /// <param name="address">As for one tree. The root <c>.</c> of a lone document may be left out.</param>
    public static NodePath? At(this IEnumerable<TreeNode> roots, string address)
    {
        var above = NodePath.Above(roots);
        return Follow(above, Addresses.Split(Require.NotNull(address), above.Node), Addresses.IndexOf);
    }

    /// <summary>Each leaf's address, as <see cref="Trees.FromAddresses"/> takes them.</summary>
    public static IEnumerable<string> Flatten(this IEnumerable<TreeNode> roots) =>
        roots.Leaves().Select(static leaf => leaf.Address);

    /// <summary>Measures several trees together.</summary>
    public static TreeStatistics Statistics(this IEnumerable<TreeNode> roots) => Measure(roots.Levels());
}
