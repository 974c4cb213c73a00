using System.Reflection;
using DebugTree.Toolkit;
using DebugTree.Values;

namespace DebugTree;

/// <summary>Makes trees from what you have. One that grows past 2,000,000 nodes throws <see cref="TreeTooLargeException"/>.</summary>
public static partial class Trees
{
    /// <summary>What stands for a missing child.</summary>
    public static TreeNode Placeholder { get; } = new(null) { IsPlaceholder = true };

    /// <summary>
    /// Makes a tree of any type. Children are asked for only within the limits, so the source may be endless. An item
    /// that is its own ancestor is marked <c>(cycle)</c>, and one that two parents share is shown under both.
    /// </summary>
    /// <param name="root">The root item.</param>
    /// <param name="label">Gives an item's text.</param>
    /// <param name="children">Gives an item's children; null makes a leaf.</param>
    /// <param name="maxDepth">The most levels to take. A leaf <c>...</c> stands for what is below.</param>
    /// <param name="maxChildren">The most children to take of one item. A leaf <c>...</c> stands for the rest.</param>
    /// <param name="decorate">Adds to an item's node, such as its meta text or edge label.</param>
    /// <param name="comparer">Says which items are the same; by default objects by reference, and strings and values by content.</param>
    public static TreeNode From<T>(
        T root,
        Func<T, string?> label,
        Func<T, IEnumerable<T>?> children,
        int? maxDepth = null,
        int? maxChildren = null,
        Func<T, TreeNode, TreeNode>? decorate = null,
        IEqualityComparer<T>? comparer = null)
    {
        Require.NotNull(label);
        Require.NotNull(children);
        Require.InRange(maxDepth, 1, name: nameof(maxDepth));
        Require.InRange(maxChildren, 1, name: nameof(maxChildren));
        var ancestors = new HashSet<T>(comparer ?? Identity<T>.Comparer);

        IEnumerable<Seed<T>> Expand(T item, IEnumerable<T> items, int depth)
        {
            ancestors.Add(item);
            var taken = 0;
            foreach (var child in items)
            {
                if (depth + 1 >= maxDepth || taken == maxChildren)
                {
                    yield return new Seed<T>(child, SeedKind.Cut);
                    break;
                }

                taken++;
                yield return new Seed<T>(child, ancestors.Contains(child) ? SeedKind.Cycle : SeedKind.Item);
            }

            ancestors.Remove(item);
        }

        TreeNode Finish(Seed<T> seed, List<TreeNode> nodes)
        {
            if (seed.Kind == SeedKind.Cut)
                return new TreeNode("...");

            var mark = seed.Kind == SeedKind.Cycle ? " (cycle)" : null;
            var node = new TreeNode(label(seed.Item) + mark, nodes);
            return decorate?.Invoke(seed.Item, node) ?? node;
        }

        IEnumerable<Seed<T>>? SeedsBelow(Seed<T> seed, int depth)
        {
            if (seed.Kind != SeedKind.Item)
                return null;

            var items = children(seed.Item);
            return items is null or ICollection<T> { Count: 0 } ? null : Expand(seed.Item, items, depth);
        }

        return Unfold.Build(new Seed<T>(root, SeedKind.Item), SeedsBelow, Finish, Unfold.MaxNodes)!;
    }

    /// <summary>Makes trees from paths, with equal segments merged, in order of first appearance.</summary>
    /// <param name="paths">The paths. One that starts with a separator is under a root of that name.</param>
    /// <param name="separators">The characters between segments; both slashes by default.</param>
    public static IReadOnlyList<TreeNode> FromPaths(IEnumerable<string> paths, string separators = "/\\")
    {
        var top = new Sketch();
        var splitters = Require.NotNull(separators).ToCharArray();
        foreach (var path in Require.NotNull(paths))
        {
            var at = path.IndexOfAny(splitters) == 0 ? top.Child(splitters[0].ToString()) : top;
            foreach (var segment in path.Split(splitters, StringSplitOptions.RemoveEmptyEntries))
                at = at.Child(segment);
        }

        return top.Build().Children;
    }

    /// <summary>Undoes <c>Flatten</c>. Unlike paths, addresses can hold any label, and tell equal siblings apart.</summary>
    /// <param name="addresses">As <see cref="NodePath.Address"/> gives them.</param>
    public static IReadOnlyList<TreeNode> FromAddresses(IEnumerable<string> addresses)
    {
        var top = new Sketch();
        foreach (var address in Require.NotNull(addresses))
        {
            var at = top;
            foreach (var step in Addresses.Split(address))
                at = at.Child(step.Name, step.Occurrence);
        }

        return top.Build().Children;
    }

    /// <summary>Makes trees from parent and child pairs. Items with no parent are roots, and so is the first of a cycle that none reaches.</summary>
    /// <param name="edges">The pairs. Items are told apart by their own equality, and labelled by their text.</param>
    /// <param name="edgeLabel">Gives the text on the edge from a parent to a child.</param>
    /// <param name="maxDepth">The most levels to take.</param>
    public static IReadOnlyList<TreeNode> FromEdges<T>(
        IEnumerable<(T Parent, T Child)> edges,
        Func<T, T, string?>? edgeLabel = null,
        int? maxDepth = null)
        where T : notnull
    {
        var distinct = Require.NotNull(edges).Distinct().ToList();
        return new EdgeGraph<T>(distinct, edgeLabel).ToTrees(maxDepth);
    }

    /// <summary>Makes a binary tree. Where only one child is missing, a <see cref="Placeholder"/> keeps its side.</summary>
    /// <param name="root">The root item.</param>
    /// <param name="label">Gives an item's text.</param>
    /// <param name="left">Gives the left child, or null.</param>
    /// <param name="right">Gives the right child, or null.</param>
    public static TreeNode FromBinary<T>(T root, Func<T, string?> label, Func<T, T?> left, Func<T, T?> right)
        where T : class
    {
        T?[]? Children(T? item)
        {
            if (item is null)
                return null;

            var leftChild = left(item);
            var rightChild = right(item);
            return leftChild is null && rightChild is null ? null : [leftChild, rightChild];
        }

        return From<T?>(
            root,
            item => item is null ? null : label(item),
            Children,
            decorate: static (item, node) => item is null ? Placeholder : node);
    }

    /// <summary>Makes a binary tree from an array in heap order: the children of item i are items 2i + 1 and 2i + 2.</summary>
    /// <param name="items">The items. A null one is a missing child.</param>
    public static TreeNode FromHeap<T>(IReadOnlyList<T> items)
    {
        bool Exists(long index) => index < items.Count && items[(int)index] is not null;

        long[]? Children(long index)
        {
            var left = (2 * index) + 1;
            var right = left + 1;
            return Exists(index) && (Exists(left) || Exists(right)) ? [left, right] : null;
        }

        Require.NotNull(items);
        return Unfold.Build(
            0L,
            (index, _) => Children(index),
            (index, children) => Exists(index) ? new TreeNode(ValueText.Of(items[(int)index]), children) : Placeholder)!;
    }

    /// <summary>Makes a chain from a linked list. A loop is marked <c>(cycle)</c>.</summary>
    /// <param name="head">The first item.</param>
    /// <param name="label">Gives an item's text.</param>
    /// <param name="next">Gives the next item, or null.</param>
    /// <param name="previous">
    /// For a doubly linked list, gives the previous item. An edge is then <c>&lt;-&gt;</c> where the item links back,
    /// and otherwise <c>-&gt;</c>, with the item that it wrongly links back to.
    /// </param>
    public static TreeNode FromLinkedList<T>(
        T head, Func<T, string?> label, Func<T, T?> next, Func<T, T?>? previous = null)
        where T : class
    {
        string? Arrow(T from, T to) => previous?.Invoke(to) switch
        {
            null => previous is null ? null : "->",
            var back when Identity<T>.Comparer.Equals(back, from) => "<->",
            var back => $"-> (back to {label(back)})",
        };

        Require.NotNull(label);
        Require.NotNull(next);
        return From(
            new Link<T>(head, null),
            link => label(link.To),
            link => next(link.To) is { } following ? [new Link<T>(following, Arrow(link.To, following))] : null,
            decorate: static (link, node) => node with { EdgeLabel = link.Label },
            comparer: EqualityComparer<Link<T>>.Default);
    }

    /// <summary>Makes a tree of a type, with its base type and the interfaces that it adds as its children.</summary>
    /// <param name="type">The type.</param>
    public static TreeNode FromBaseTypes(Type type) => From(Require.NotNull(type), TypeNames.Of, BaseTypes.Direct);

    /// <summary>Makes a tree of a type, with the types that derive from it or add it as an interface as its children.</summary>
    /// <param name="type">The type.</param>
    /// <param name="assemblies">Where to look; by default, in the type's own assembly.</param>
    public static TreeNode FromDerivedTypes(Type type, params Assembly[] assemblies)
    {
        static Type Definition(Type each) => each.IsGenericType ? each.GetGenericTypeDefinition() : each;

        if (Require.NotNull(assemblies).Length == 0)
            assemblies = [Require.NotNull(type).Assembly];

        var derived = assemblies
            .SelectMany(static assembly => assembly.GetTypes())
            .OrderBy(TypeNames.Of, StringComparer.Ordinal)
            .SelectMany(static each => BaseTypes.Direct(each).Select(parent => (Parent: Definition(parent), Child: each)))
            .Distinct()
            .ToLookup(static edge => edge.Parent, static edge => edge.Child);
        return From(type, TypeNames.Of, each => derived[Definition(each)]);
    }

    /// <summary>Whether an item is shown in full, as its own ancestor, or as <c>...</c>.</summary>
    private enum SeedKind : byte
    {
        Item,
        Cycle,
        Cut,
    }

    /// <summary>What one node is made from.</summary>
    private readonly record struct Seed<T>(T Item, SeedKind Kind);

    /// <summary>Equal when they lead to the very same item, whatever that item's own equality says.</summary>
    private sealed record Link<T>(T To, string? Label)
        where T : class
    {
        public bool Equals(Link<T>? other) => Identity<T>.Comparer.Equals(To, other?.To);

        public override int GetHashCode() => Identity<T>.Comparer.GetHashCode(To);
    }
}
