using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>Changes to a tree. Each gives a new tree, which shares the nodes that did not change.</summary>
public static partial class TreeEdits
{
    /// <summary>Replaces every node, children before their parent.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="map">Gives the replacement, as in <c>node => node with { Label = … }</c>.</param>
    public static TreeNode Map(this TreeNode root, Func<TreeNode, TreeNode> map)
    {
        Require.NotNull(map);
        return Unfold.Rebuild(Require.NotNull(root), node => map(node) ?? throw new ArgumentException("The function gave null. Use Prune to remove nodes.", nameof(map)))!;
    }

    /// <summary>Keeps the nodes that match, and their ancestors.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="predicate">The test, which sees each node as it is in <paramref name="root"/>.</param>
    /// <param name="keepDescendants">Whether a match keeps all that is beneath it too.</param>
    /// <returns>Null if nothing matches.</returns>
    public static TreeNode? Filter(this TreeNode root, Func<TreeNode, bool> predicate, bool keepDescendants = false)
    {
        Require.NotNull(predicate);
        return Unfold.Build(
            (Node: Require.NotNull(root), Matches: predicate(root)),
            (seed, _) => seed.Matches && keepDescendants ? null : seed.Node.Children.Select(child => (child, predicate(child))),
            (seed, children) => seed.Matches && keepDescendants ? seed.Node : seed.Matches || children.Count > 0 ? seed.Node.WithChildren(children) : null);
    }

    /// <summary>Removes the nodes that match, with all that is beneath them.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="predicate">The test, which sees each node as it is in <paramref name="root"/>.</param>
    /// <returns>Null if the root matches.</returns>
    public static TreeNode? Prune(this TreeNode root, Func<TreeNode, bool> predicate) =>
        Require.NotNull(predicate)(Require.NotNull(root)) ? null : Unfold.Build(root, (node, _) => node.Children.Where(child => !predicate(child)), Unfold.WithChildren);

    /// <summary>Sorts every node's children. Equal ones keep their order.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="comparison">The order; by default by label, character by character.</param>
    public static TreeNode Sort(this TreeNode root, Comparison<TreeNode>? comparison = null)
    {
        var order = Comparer<TreeNode>.Create(comparison ?? (static (a, b) => string.CompareOrdinal(a.Label, b.Label)));
        return root.Map(node => node.WithChildren([.. node.Children.OrderBy(static child => child, order)]));
    }

    /// <summary>Puts a node at an address, in place of the one there. Missing ancestors are made.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="address">Labels between slashes, as <see cref="TreeQueries.At(TreeNode, string)"/> takes them.</param>
    /// <param name="node">The node to put there.</param>
    public static TreeNode SetAt(this TreeNode root, string address, TreeNode node)
    {
        var way = new Stack<(TreeNode Parent, int Index)>();
        var at = Require.NotNull(root);
        foreach (var segment in Addresses.Split(Require.NotNull(address)))
        {
            var index = Addresses.IndexOf(at, segment);
            way.Push((at, index < 0 ? at.Children.Count : index));
            at = index < 0 ? new TreeNode(segment) : at.Children[index];
        }

        return way.Aggregate(Require.NotNull(node), static (child, step) =>
            step.Parent with { Children = [.. step.Parent.Children.Take(step.Index), child, .. step.Parent.Children.Skip(step.Index + 1)] });
    }

    /// <summary>Brings another tree's children into this one. Of several with one label, the n-th goes with the n-th.</summary>
    /// <param name="root">The first tree, whose root is kept.</param>
    /// <param name="other">The second tree.</param>
    /// <param name="mode">What to do with its children.</param>
    public static TreeNode Merge(this TreeNode root, TreeNode other, MergeMode mode = MergeMode.ByLabel)
    {
        Require.Defined(mode, nameof(mode));
        return Unfold.Build(
            (First: Require.NotNull(root), Second: (TreeNode?)Require.NotNull(other)),
            (pair, _) => pair.Second is null ? null : Pair(pair.First.Children, pair.Second.Children, mode),
            static (pair, children) => pair.Second is null ? pair.First : pair.First.WithChildren(children))!;
    }

    private static List<(TreeNode First, TreeNode? Second)> Pair(IReadOnlyList<TreeNode> first, IReadOnlyList<TreeNode> second, MergeMode mode)
    {
        var pairs = first.Select(static node => (node, (TreeNode?)null)).ToList();
        var places = Enumerable.Range(0, first.Count).GroupBy(index => first[index].Label).ToDictionary(static group => group.Key, static group => new Queue<int>(group));
        foreach (var node in second)
        {
            if (mode == MergeMode.Append || !places.TryGetValue(node.Label, out var free) || free.Count == 0)
            {
                pairs.Add((node, null));
                continue;
            }

            var place = free.Dequeue();
            pairs[place] = mode == MergeMode.Replace ? (node, null) : (first[place], node);
        }

        return pairs;
    }
}
