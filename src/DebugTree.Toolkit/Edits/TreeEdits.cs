using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>Edits of a tree or a list of trees. Each returns new trees, which share the unchanged nodes.</summary>
public static partial class TreeEdits
{
    /// <summary>Replaces every node, children before their parent. Placeholders stay as they are.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="map">Gives the replacement, as in <c>node => node with { Label = … }</c>.</param>
    public static TreeNode Map(this TreeNode root, Func<TreeNode, TreeNode> map)
    {
        TreeNode Replace(TreeNode node) =>
            map(node)?.InPlaceOf(node)
            ?? throw new ArgumentException("The function gave null. Use Prune to remove nodes.", nameof(map));

        Require.NotNull(map);
        return NodeFactory.Rebuild(Require.NotNull(root), node => node.IsPlaceholder ? node : Replace(node))!;
    }

    /// <summary>Keeps the nodes that match, and their ancestors. A placeholder stays beside a node that does.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="predicate">The test, which sees each node as it is in <paramref name="root"/>.</param>
    /// <param name="keepDescendants">Whether a match keeps all that is beneath it too.</param>
    /// <returns>Null if nothing matches.</returns>
    public static TreeNode? Filter(this TreeNode root, Func<TreeNode, bool> predicate, bool keepDescendants = false)
    {
        (TreeNode Node, bool Matches) Test(TreeNode node) => (node, !node.IsPlaceholder && predicate(node));

        IEnumerable<(TreeNode Node, bool Matches)>? Children((TreeNode Node, bool Matches) seed, int depth) =>
            seed.Matches && keepDescendants ? null : seed.Node.Children.Select(Test);

        TreeNode? Finish((TreeNode Node, bool Matches) seed, List<TreeNode> children)
        {
            if (seed.Node.IsPlaceholder || (seed.Matches && keepDescendants))
                return seed.Node;
            if (children.Exists(static child => !child.IsPlaceholder))
                return seed.Node.WithChildren(children);
            return seed.Matches ? seed.Node.WithChildren([]) : null;
        }

        Require.NotNull(predicate);
        var kept = NodeFactory.Build(Test(Require.NotNull(root)), Children, Finish);
        return kept is { IsPlaceholder: true } ? null : kept;
    }

    /// <summary>Removes the nodes that match, with all that is beneath them.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="predicate">The test, which gets the original nodes, and placeholders too.</param>
    /// <returns>Null if the root matches.</returns>
    public static TreeNode? Prune(this TreeNode root, Func<TreeNode, bool> predicate)
    {
        Require.NotNull(predicate);
        if (predicate(Require.NotNull(root)))
            return null;
        return NodeFactory.Build(
            root, (node, _) => node.Children.Where(child => !predicate(child)), NodeFactory.WithChildren);
    }

    /// <summary>Sorts every node's children. Equal ones keep their order, and placeholders their places.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="comparison">The order; by default by label, character by character.</param>
    public static TreeNode Sort(this TreeNode root, Comparison<TreeNode>? comparison = null)
    {
        var order = Comparer<TreeNode>.Create(comparison ?? (static (a, b) => string.CompareOrdinal(a.Label, b.Label)));
        return root.Map(node => node.Children.Count < 2 ? node : node.WithChildren(Sorted(node.Children, order)));
    }

    /// <summary>Puts a node at an address, in place of the one there. Missing ancestors are made.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="address">As <see cref="TreeQueries.At(TreeNode, string)"/> takes it.</param>
    /// <param name="node">The node to put there.</param>
    public static TreeNode SetAt(this TreeNode root, string address, TreeNode node)
    {
        // The root's own label is left out only on the way to a node that exists. Otherwise it names a new child.
        var steps = root.At(address) is null ? Addresses.Split(address) : Addresses.SplitBelow(root, address);
        return Put(root, steps, Require.NotNull(node));
    }

    /// <summary>
    /// Brings another tree's children into this one. Of several with one label, the n-th goes with the n-th. Nodes from
    /// data go together by key, and the second's value or list overrides the first's. A merged node fails if either
    /// did.
    /// </summary>
    /// <param name="root">The first tree, whose root is kept, unless it is data that the second overrides.</param>
    /// <param name="other">The second tree.</param>
    /// <param name="mode">What to do with its children.</param>
    public static TreeNode Merge(this TreeNode root, TreeNode other, MergeMode mode = MergeMode.ByLabel) =>
        new Merger(Require.Defined(mode, nameof(mode))).Merge(Require.NotNull(root), Require.NotNull(other));

    private static TreeNode[] Sorted(IReadOnlyList<TreeNode> nodes, Comparer<TreeNode> order)
    {
        var filled = nodes.Where(static node => !node.IsPlaceholder);
        var sorted = new Queue<TreeNode>(filled.OrderBy(static node => node, order));
        return [.. nodes.Select(node => node.IsPlaceholder ? node : sorted.Dequeue())];
    }

    private static TreeNode Put(TreeNode root, List<Addresses.Step> steps, TreeNode node)
    {
        var ancestors = new Stack<(TreeNode Parent, int Index, string Name)>();
        var isInData = false;
        var at = root;
        foreach (var step in steps)
        {
            isInData |= at.DataKind != DataKind.None;
            var index = Addresses.IndexOf(at, step);
            ancestors.Push((at, index < 0 ? at.Children.Count : index, step.Name));
            at = index < 0 ? new TreeNode(step.Name) : at.Children[index];
        }

        foreach (var (parent, index, name) in ancestors)
        {
            var child = isInData ? DataNodes.AsEntry(node, name) : node;
            TreeNode[] children = [.. parent.Children.Take(index), child, .. parent.Children.Skip(index + 1)];
            node = DataNodes.AsParent(parent) with { Children = children };
        }

        return node;
    }
}
