using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>Questions about a tree. The sequences are lazy, and go with LINQ.</summary>
public static class TreeQueries
{
    /// <summary>Puts several top-level nodes under one root, for the operations that take a single tree.</summary>
    /// <param name="roots">The nodes, such as a builder's snapshot.</param>
    /// <param name="label">The new root's label.</param>
    public static TreeNode Under(this IEnumerable<TreeNode> roots, string? label) => new(label, Require.NotNull(roots));

    /// <summary>Every node, the root included.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="order">The order.</param>
    /// <param name="descend">Says whether to go below a node.</param>
    public static IEnumerable<NodePath> Walk(this TreeNode root, TreeOrder order = TreeOrder.PreOrder, Func<NodePath, bool>? descend = null)
    {
        var top = new NodePath(Require.NotNull(root), null, 0);
        return Require.Defined(order, nameof(order)) == TreeOrder.LevelOrder
            ? Levels(top, descend).SelectMany(static level => level)
            : DepthFirst(top, order switch { TreeOrder.PreOrder => 0, TreeOrder.InOrder => 1, _ => int.MaxValue }, descend)
                .Where(path => order != TreeOrder.InOrder || !path.Node.IsPlaceholder);
    }

    /// <summary>The nodes with no children, in listing order.</summary>
    /// <param name="root">The tree.</param>
    public static IEnumerable<NodePath> Leaves(this TreeNode root) => root.Walk().Where(static path => path.Node.Children.Count == 0);

    /// <summary>The nodes of each level, from the root's down.</summary>
    /// <param name="root">The tree.</param>
    public static IEnumerable<IReadOnlyList<NodePath>> Levels(this TreeNode root) => Levels(new NodePath(Require.NotNull(root), null, 0), null);

    /// <summary>The nodes that satisfy a predicate, in listing order.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="predicate">The test.</param>
    public static IEnumerable<NodePath> Find(this TreeNode root, Func<TreeNode, bool> predicate)
    {
        Require.NotNull(predicate);
        return root.Walk().Where(path => predicate(path.Node));
    }

    /// <summary>The nodes with exactly this label, this meta text, or both.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="label">The label; null takes any.</param>
    /// <param name="meta">The meta text; null takes any.</param>
    public static IEnumerable<NodePath> Find(this TreeNode root, string? label = null, string? meta = null) =>
        root.Find(node => (label is null || node.Label == label) && (meta is null || node.Meta == meta));

    /// <summary>The node reached by taking each index's child in turn; null if there is none.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="indexes">The children's positions, from 0.</param>
    public static NodePath? At(this TreeNode root, params int[] indexes) =>
        Require.NotNull(indexes).Aggregate((NodePath?)new NodePath(Require.NotNull(root), null, 0), Step);

    /// <summary>The node at an address below the root, such as <c>a/b/c</c>; null if there is none.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="address">Labels between slashes. A name also finds a <c>name: value</c>.</param>
    public static NodePath? At(this TreeNode root, string address) =>
        Addresses.Split(Require.NotNull(address)).Aggregate(root.At(), static (path, segment) => path is null ? null : Step(path, Addresses.IndexOf(path.Node, segment)));

    /// <summary>Each leaf's address, from which <see cref="Trees.FromPaths"/> would make the tree's shape again.</summary>
    /// <param name="root">The tree.</param>
    public static IEnumerable<string> Flatten(this TreeNode root) => root.Leaves().Select(static leaf => leaf.Address);

    /// <summary>Measures a tree.</summary>
    /// <param name="root">The tree.</param>
    public static TreeStatistics Statistics(this TreeNode root) => root.Levels().Aggregate(new TreeStatistics(), static (sum, level) => new TreeStatistics
    {
        Nodes = sum.Nodes + level.Count,
        Leaves = sum.Leaves + level.Count(static path => path.Node.Children.Count == 0),
        Levels = sum.Levels + 1,
        Width = Math.Max(sum.Width, level.Count),
        MaxChildren = Math.Max(sum.MaxChildren, level.Max(static path => path.Node.Children.Count)),
        Failures = sum.Failures + level.Count(static path => path.Node.IsFailed),
    });

    private static NodePath? Step(NodePath? path, int index) => index >= 0 && index < path?.Node.Children.Count ? path.Child(index) : null;

    private static IEnumerable<IReadOnlyList<NodePath>> Levels(NodePath top, Func<NodePath, bool>? descend)
    {
        for (List<NodePath> level = [top]; level.Count > 0; level = [.. level.Where(descend ?? (static _ => true)).SelectMany(static path => path.Children)])
            yield return level;
    }

    private static IEnumerable<NodePath> DepthFirst(NodePath top, int childrenFirst, Func<NodePath, bool>? descend)
    {
        var open = new Stack<(NodePath Path, int Count, int Next)>();
        void Open(NodePath path) => open.Push((path, descend?.Invoke(path) == false ? 0 : path.Node.Children.Count, 0));

        for (Open(top); open.Count > 0;)
        {
            var (path, count, next) = open.Pop();
            if (next == Math.Min(childrenFirst, count))
                yield return path;
            if (next == count)
                continue;

            open.Push((path, count, next + 1));
            Open(path.Child(next));
        }
    }
}
