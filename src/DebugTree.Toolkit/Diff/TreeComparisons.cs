using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>Comparisons of two trees, or of two lists of them. None looks at timings.</summary>
public static class TreeComparisons
{
    /// <summary>Finds how another tree differs from this one.</summary>
    /// <param name="first">The earlier tree.</param>
    /// <param name="second">The later tree.</param>
    /// <param name="ignore">Text that may differ, such as ids and dates.</param>
    public static TreeDiff Diff(this TreeNode first, TreeNode second, Regex? ignore = null) =>
        new([Require.NotNull(first)], [Require.NotNull(second)], ignore) { IsOfSingleTrees = true };

    /// <summary>Finds how other trees differ from these.</summary>
    /// <param name="first">The earlier trees.</param>
    /// <param name="second">The later trees.</param>
    /// <param name="ignore">Text that may differ, such as ids and dates.</param>
    public static TreeDiff Diff(this IEnumerable<TreeNode> first, IEnumerable<TreeNode> second, Regex? ignore = null) =>
        new(first, second, ignore);

    /// <summary>Whether two trees branch alike, whatever their labels.</summary>
    public static bool HasSameShape(this TreeNode first, TreeNode second) =>
        HasSameShape([Require.NotNull(first)], [Require.NotNull(second)]);

    /// <summary>Whether two lists of trees branch alike, whatever their labels.</summary>
    public static bool HasSameShape(this IEnumerable<TreeNode> first, IEnumerable<TreeNode> second) =>
        ShapeOf(Require.NotNull(first)).SequenceEqual(ShapeOf(Require.NotNull(second)));

    /// <summary>Whether some node of another tree, with all beneath it, does not differ from this one.</summary>
    public static bool IsSubtreeOf(this TreeNode part, TreeNode whole) => HasSubtree([Require.NotNull(whole)], part);

    /// <summary>Whether some node of several trees, with all beneath it, does not differ from another tree.</summary>
    public static bool HasSubtree(this IEnumerable<TreeNode> whole, TreeNode part)
    {
        var parts = new InMemoryNodeTable(new FlatTree([Require.NotNull(part)]));
        var trees = new InMemoryNodeTable(new FlatTree(Require.NotNull(whole)));
        var (needle, haystack) = HashedTree.Pair(parts, trees, ignore: null, isExact: true);
        return Enumerable.Range(0, haystack.Count).Any(index => haystack[index].Whole == needle[0].Whole);
    }

    // A left child is not a right one, so here placeholders count.
    private static IEnumerable<(int Depth, bool IsPlaceholder)> ShapeOf(IEnumerable<TreeNode> roots)
    {
        var tree = new FlatTree(roots);
        return tree.Depths.Zip(tree.Nodes, static (depth, node) => (depth, node.IsPlaceholder));
    }
}
