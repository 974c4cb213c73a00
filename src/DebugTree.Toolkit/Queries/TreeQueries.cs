using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>
/// Queries on a tree, or on a list of trees such as a snapshot. The sequences are lazy and work with LINQ. Placeholders
/// are neither returned nor counted.
/// </summary>
public static partial class TreeQueries
{
    /// <summary>Puts several top-level nodes under one root.</summary>
    /// <param name="roots">The nodes, such as a builder's snapshot.</param>
    /// <param name="label">The new root's label.</param>
    public static TreeNode Under(this IEnumerable<TreeNode> roots, string? label) => new(label, Require.NotNull(roots));

    /// <summary>Every node, the root included.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="order">The order.</param>
    /// <param name="descend">Returns whether to visit a node's descendants.</param>
    public static IEnumerable<NodePath> Walk(
        this TreeNode root, TreeOrder order = TreeOrder.PreOrder, Func<NodePath, bool>? descend = null) =>
        Walks.From(NodePath.Of(root), order, descend);

    /// <summary>The nodes with no children, in listing order.</summary>
    public static IEnumerable<NodePath> Leaves(this TreeNode root) => root.Walk().Where(IsLeaf);

    /// <summary>The nodes of each level, from the root's down.</summary>
    public static IEnumerable<IReadOnlyList<NodePath>> Levels(this TreeNode root) =>
        Walks.Levels(NodePath.Of(root), null);

    /// <summary>The nodes that satisfy a predicate, in listing order.</summary>
    public static IEnumerable<NodePath> Find(this TreeNode root, Func<TreeNode, bool> predicate) =>
        Matching(root.Walk(), Require.NotNull(predicate));

    /// <summary>The nodes with exactly this label, this meta text, or both.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="label">The label; null takes any.</param>
    /// <param name="meta">The meta text; null takes any.</param>
    public static IEnumerable<NodePath> Find(this TreeNode root, string? label = null, string? meta = null) =>
        root.Find(Having(label, meta));

    /// <summary>The node reached by taking each index's child in turn; null if there is none.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="indexes">The children's positions, from 0.</param>
    public static NodePath? At(this TreeNode root, params int[] indexes) =>
        Follow(NodePath.Of(root), Require.NotNull(indexes), static (_, index) => index);

    /// <summary>The node at an address below the root, such as <c>a/b/c</c>; null if there is none.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="address">
    /// A <see cref="NodePath.Address"/>. A name also finds a <c>name: value</c>. As in a diff, the root's own label may
    /// come first, unless a child has it too.
    /// </param>
    public static NodePath? At(this TreeNode root, string address) =>
        Follow(NodePath.Of(root), Addresses.SplitBelow(root, Require.NotNull(address)), Addresses.IndexOf);

    /// <summary>Each leaf's address below the root, as <see cref="Trees.FromAddresses"/> takes them.</summary>
    public static IEnumerable<string> Flatten(this TreeNode root) => root.Leaves().Select(static leaf => leaf.Address);

    /// <summary>Measures a tree.</summary>
    public static TreeStatistics Statistics(this TreeNode root) => Measure(root.Levels());

    private static int CountChildren(NodePath path) => path.Node.Children.Count(static child => !child.IsPlaceholder);

    private static bool IsLeaf(NodePath path) => path.Node.Children.All(static child => child.IsPlaceholder);

    private static IEnumerable<NodePath> Matching(IEnumerable<NodePath> paths, Func<TreeNode, bool> predicate) =>
        paths.Where(path => predicate(path.Node));

    private static Func<TreeNode, bool> Having(string? label, string? meta) =>
        node => (label is null || node.Label == label) && (meta is null || node.Meta == meta);

    private static NodePath? Follow<TStep>(NodePath path, IEnumerable<TStep> steps, Func<TreeNode, TStep, int> indexOf)
    {
        foreach (var step in steps)
        {
            var index = indexOf(path.Node, step);
            if (path.Node.Children.ElementAtOrDefault(index) is not { IsPlaceholder: false })
                return null;
            path = path.Child(index);
        }

        return path.Depth < 0 ? null : path;
    }

    private static TreeStatistics Measure(IEnumerable<IReadOnlyList<NodePath>> levels) =>
        levels.Aggregate(new TreeStatistics(), WithLevel);

    private static TreeStatistics WithLevel(TreeStatistics sum, IReadOnlyList<NodePath> level) => new()
    {
        Nodes = sum.Nodes + level.Count,
        Leaves = sum.Leaves + level.Count(IsLeaf),
        Levels = sum.Levels + 1,
        Width = Math.Max(sum.Width, level.Count),
        MaxChildren = Math.Max(sum.MaxChildren, level.Max(CountChildren)),
        Failures = sum.Failures + level.Count(static path => path.Node.IsFailed),
    };
}
