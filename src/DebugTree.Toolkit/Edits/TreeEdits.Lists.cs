using DebugTree.Toolkit;

namespace DebugTree;

// The same changes to a list of top-level nodes.
public static partial class TreeEdits
{
    /// <summary>Replaces every node, children before their parent.</summary>
    /// <param name="roots">The trees.</param>
    /// <param name="map">Gives the replacement.</param>
    public static IReadOnlyList<TreeNode> Map(this IEnumerable<TreeNode> roots, Func<TreeNode, TreeNode> map) =>
        Each(roots, root => root.Map(map));

    /// <summary>Keeps the nodes that match, and their ancestors.</summary>
    /// <param name="roots">The trees.</param>
    /// <param name="predicate">The test.</param>
    /// <param name="keepDescendants">Whether a match keeps all that is beneath it too.</param>
    public static IReadOnlyList<TreeNode> Filter(
        this IEnumerable<TreeNode> roots, Func<TreeNode, bool> predicate, bool keepDescendants = false) =>
        Each(roots, root => root.Filter(predicate, keepDescendants));

    /// <summary>Removes the nodes that match, with all that is beneath them.</summary>
    public static IReadOnlyList<TreeNode> Prune(this IEnumerable<TreeNode> roots, Func<TreeNode, bool> predicate) =>
        Each(roots, root => root.Prune(predicate));

    /// <summary>Sorts the top-level nodes, and every node's children.</summary>
    /// <param name="roots">The trees.</param>
    /// <param name="comparison">The order; by default by label, character by character.</param>
    public static IReadOnlyList<TreeNode> Sort(
        this IEnumerable<TreeNode> roots, Comparison<TreeNode>? comparison = null) =>
        roots.Under(null).Sort(comparison).Children;

    /// <summary>Puts a node at an address, in place of the one there. Missing ancestors are made.</summary>
    /// <param name="roots">The trees.</param>
    /// <param name="address">As <see cref="TreeQueries.At(IEnumerable{TreeNode}, string)"/> takes it.</param>
    /// <param name="node">The node to put there.</param>
    /// <exception cref="ArgumentException">The address is empty.</exception>
    public static IReadOnlyList<TreeNode> SetAt(this IEnumerable<TreeNode> roots, string address, TreeNode node)
    {
        if (Require.NotNull(address).Length == 0)
            throw new ArgumentException("An address in a list needs at least a top-level label.", nameof(address));

        var above = roots.Under(null);
        return Put(above, Addresses.Split(address, above), Require.NotNull(node)).Children;
    }

    /// <summary>Merges other trees into these. Two single trees with the same root merge below that root.</summary>
    /// <param name="roots">The first trees.</param>
    /// <param name="others">The second trees.</param>
    /// <param name="mode">What to do with those.</param>
    public static IReadOnlyList<TreeNode> Merge(
        this IEnumerable<TreeNode> roots, IEnumerable<TreeNode> others, MergeMode mode = MergeMode.ByLabel)
    {
        var first = roots.Under(null);
        var second = Require.NotNull(others).Under(null);
        if (first.Children is [var one] && second.Children is [var other] && AreOneRoot(one, other))
            return [one.Merge(other, mode)];
        return first.Merge(second, mode).Children;
    }

    /// <summary>Merges calls as for one tree. The trees count as separate runs, and are added up.</summary>
    /// <param name="roots">The trees.</param>
    /// <param name="by">Which calls to merge.</param>
    public static IReadOnlyList<TreeNode> Profile(this IEnumerable<TreeNode> roots, ProfileBy by = ProfileBy.Path) =>
        roots.Under(null).Profile(by).Children;

    private static bool AreOneRoot(TreeNode one, TreeNode other) =>
        one.Value is null && other.Value is null && (one.Key ?? one.Label) == (other.Key ?? other.Label);

    private static TreeNode[] Each(IEnumerable<TreeNode> roots, Func<TreeNode, TreeNode?> edit) =>
        [.. Require.NotNull(roots).Select(edit).OfType<TreeNode>()];
}
