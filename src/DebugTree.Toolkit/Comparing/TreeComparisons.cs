using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>Comparisons of two trees. None looks at timings.</summary>
public static class TreeComparisons
{
    /// <summary>Finds how another tree differs from this one.</summary>
    /// <param name="first">The earlier tree.</param>
    /// <param name="second">The later tree.</param>
    /// <param name="ignore">Text that may differ, such as ids and dates.</param>
    public static TreeDiff Diff(this TreeNode first, TreeNode second, Regex? ignore = null) => new([Require.NotNull(first)], [Require.NotNull(second)], ignore);

    /// <summary>Whether two trees branch alike, whatever their labels.</summary>
    /// <param name="first">One tree.</param>
    /// <param name="second">The other.</param>
    public static bool HasSameShape(this TreeNode first, TreeNode second) =>
        first.Walk().Select(static path => path.Depth).SequenceEqual(second.Walk().Select(static path => path.Depth));

    /// <summary>Whether some node of another tree, with all beneath it, does not differ from this one.</summary>
    /// <param name="part">The tree to look for.</param>
    /// <param name="whole">The tree to look in.</param>
    public static bool IsSubtreeOf(this TreeNode part, TreeNode whole)
    {
        var (needle, haystack) = (new HashedTree([Require.NotNull(part)], null), new HashedTree([Require.NotNull(whole)], null));
        return Enumerable.Range(0, haystack.Flat.Count).Any(index => needle.SameSubtree(0, haystack, index));
    }
}
