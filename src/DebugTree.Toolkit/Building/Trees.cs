using System.Reflection;
using DebugTree.Toolkit;
using DebugTree.Values;

namespace DebugTree;

/// <summary>Makes trees. One of more than 2,000,000 nodes throws <see cref="TreeTooLargeException"/>.</summary>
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
    /// <param name="comparer">Detects cycles. By default, objects compare by reference and values by content.</param>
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
        var ancestors = new HashSet<T>(comparer ?? IdentityComparer<T>.Comparer);

        IEnumerable<(T Item, Expansion Kind)> Expand((T Item, Expansion Kind) parent, int depth)
        {
            if (parent.Kind != Expansion.Full || children(parent.Item) is not { } items)
                yield break;

            ancestors.Add(parent.Item);
            var taken = 0;
            foreach (var child in items)
            {
                if (depth + 1 >= maxDepth || taken == maxChildren)
                {
                    yield return (child, Expansion.Cut);
                    break;
                }

                taken++;
                yield return (child, ancestors.Contains(child) ? Expansion.Cycle : Expansion.Full);
            }

            ancestors.Remove(parent.Item);
        }

        TreeNode Finish((T Item, Expansion Kind) seed, List<TreeNode> nodes)
        {
            if (seed.Kind == Expansion.Cut)
                return new TreeNode("...");

            var mark = seed.Kind == Expansion.Cycle ? " (cycle)" : null;
            var node = new TreeNode(label(seed.Item) + mark, nodes);
            return decorate?.Invoke(seed.Item, node) ?? node;
        }

        return NodeFactory.Build((root, Expansion.Full), Expand, Finish, NodeFactory.MaxNodes)!;
    }

    /// <summary>Makes trees from paths, with equal segments merged, in order of first appearance.</summary>
    /// <param name="paths">The paths. One that starts with a separator is under a root of that name.</param>
    /// <param name="separators">The characters between segments; both slashes by default.</param>
    public static IReadOnlyList<TreeNode> FromPaths(IEnumerable<string> paths, string separators = "/\\")
    {
        var top = new MutableNode();
        var splitters = Require.NotNull(separators).ToCharArray();
        foreach (var path in Require.NotNull(paths))
        {
            var at = path.IndexOfAny(splitters) == 0 ? top.Child(splitters[0].ToString()) : top;
            foreach (var segment in path.Split(splitters, StringSplitOptions.RemoveEmptyEntries))
                at = at.Child(segment);
        }

        return top.Build().Children;
    }

    /// <summary>Undoes <c>Flatten</c>. Unlike paths, addresses can hold any label, even a repeated one.</summary>
    /// <param name="addresses">As <see cref="NodePath.Address"/> gives them.</param>
    public static IReadOnlyList<TreeNode> FromAddresses(IEnumerable<string> addresses)
    {
        var top = new MutableNode();
        foreach (var address in Require.NotNull(addresses))
        {
            var at = top;
            foreach (var step in Addresses.Split(address))
                at = at.Child(step.Name, step.Occurrence);
        }

        return top.Build().Children;
    }

    /// <summary>Makes trees from edges. Roots are the items with no parent, and one of each lone cycle.</summary>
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

    /// <summary>Makes a binary tree. A <see cref="Placeholder"/> keeps a lone child on its side.</summary>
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

    /// <summary>Makes a binary tree from an array in heap order: item i has the children 2i + 1 and 2i + 2.</summary>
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
        return NodeFactory.Build(
            0L,
            (index, _) => Children(index),
            (index, nodes) => Exists(index) ? new TreeNode(ValueText.Of(items[(int)index]), nodes) : Placeholder)!;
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
            var back when IdentityComparer<T>.Comparer.Equals(back, from) => "<->",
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
    public static TreeNode FromBaseTypes(Type type) => From(Require.NotNull(type), TypeNames.Of, DirectBaseTypes);

    /// <summary>Makes a tree of a type, with its derived and implementing types as its children.</summary>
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
            .SelectMany(DirectBaseTypes, static (child, parent) => (Parent: Definition(parent), Child: child))
            .Distinct()
            .ToLookup(static edge => edge.Parent, static edge => edge.Child);
        return From(type, TypeNames.Of, each => derived[Definition(each)]);
    }

    /// <summary>The base type, then the interfaces that the type does not already inherit.</summary>
    private static IEnumerable<Type> DirectBaseTypes(Type type)
    {
        var interfaces = type.GetInterfaces();
        var ofInterfaces = interfaces.SelectMany(static each => each.GetInterfaces());
        var ofBaseType = type.BaseType?.GetInterfaces() ?? [];
        var added = interfaces.Except(ofInterfaces).Except(ofBaseType).OrderBy(TypeNames.Of, StringComparer.Ordinal);
        return type.BaseType is { } baseType ? added.Prepend(baseType) : added;
    }

    /// <summary>Whether an item is shown in full, as its own ancestor, or as <c>...</c>.</summary>
    private enum Expansion : byte
    {
        Full,
        Cycle,
        Cut,
    }

    /// <summary>Compares by the identity of the item that it leads to, so that a cycle is detected.</summary>
    private sealed record Link<T>(T To, string? Label)
        where T : class
    {
        public bool Equals(Link<T>? other) => IdentityComparer<T>.Comparer.Equals(To, other?.To);

        public override int GetHashCode() => IdentityComparer<T>.Comparer.GetHashCode(To);
    }
}
