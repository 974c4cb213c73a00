using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Distinct parent and child pairs, from which <see cref="Trees.FromEdges"/> makes its trees.</summary>
internal sealed class EdgeGraph<T>(List<(T Parent, T Child)> pairs, Func<T, T, string?>? edgeLabel)
    where T : notnull
{
    private readonly ILookup<T, T> _children = pairs.ToLookup(static pair => pair.Parent, static pair => pair.Child);

    public List<T> Roots => field ??= FindRoots();

    public IEnumerable<T> ChildrenOf(T parent) => _children[parent];

    public IReadOnlyList<TreeNode> ToTrees(int? maxDepth)
    {
        var roots = Roots.Select(static root => new Edge(root, null));

        // The roots are built under one temporary node, so that the size limit applies to all of them together.
        var top = Trees.From<Edge?>(
            root: null,
            label: static edge => edge is null ? null : ValueText.Of(edge.To),
            children: edge => edge is null ? roots : EdgesFrom(edge.To),
            maxDepth + 1,
            decorate: static (edge, node) => edge?.Label is null ? node : node with { EdgeLabel = edge.Label },
            comparer: EqualityComparer<Edge?>.Default);
        return top.Children;
    }

    private IEnumerable<Edge> EdgesFrom(T parent) =>
        _children[parent].Select(child => new Edge(child, edgeLabel?.Invoke(parent, child)));

    // Items with no parent come first. Whatever they do not reach is in a cycle, or hangs from one.
    private List<T> FindRoots()
    {
        var hasParent = new HashSet<T>(pairs.Select(static pair => pair.Child));
        var candidates = _children.Select(static group => group.Key).OrderBy(hasParent.Contains);
        var reached = new HashSet<T>();
        var roots = new List<T>();
        foreach (var item in candidates)
        {
            if (!reached.Contains(item))
                roots.Add(item);
            Walks.AddReachable(item, ChildrenOf, reached);
        }

        return roots;
    }

    /// <summary>Compares by the item that it leads to, so that a cycle is detected.</summary>
    private sealed record Edge(T To, string? Label)
    {
        public bool Equals(Edge? other) => other is not null && To.Equals(other.To);

        public override int GetHashCode() => To.GetHashCode();
    }
}
