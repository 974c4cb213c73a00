using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Distinct parent and child pairs, from which <see cref="Trees.FromEdges"/> makes its trees.</summary>
internal sealed class EdgeGraph<T>(List<(T Parent, T Child)> pairs, Func<T, T, string?>? edgeLabel)
    where T : notnull
{
    private readonly ILookup<T, T> _children = pairs.ToLookup(static pair => pair.Parent, static pair => pair.Child);

    public IReadOnlyList<TreeNode> ToTrees(int? maxDepth)
    {
        var roots = Roots();

        // One tree under an unseen top, so that the limit on size is for all the roots together.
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
    private List<Edge> Roots()
    {
        var hasParent = new HashSet<T>(pairs.Select(static pair => pair.Child));
        var candidates = _children.Select(static group => group.Key).OrderBy(hasParent.Contains);
        var reached = new HashSet<T>();
        var roots = new List<Edge>();
        foreach (var item in candidates)
        {
            if (!reached.Add(item))
                continue;

            roots.Add(new Edge(item, null));
            ReachBelow(item, reached);
        }

        return roots;
    }

    private void ReachBelow(T root, HashSet<T> reached)
    {
        var pending = new Stack<T>([root]);
        while (pending.Count > 0)
        {
            foreach (var child in _children[pending.Pop()])
            {
                if (reached.Add(child))
                    pending.Push(child);
            }
        }
    }

    /// <summary>Equal when they lead to the same item, which is what makes a cycle.</summary>
    private sealed record Edge(T To, string? Label)
    {
        public bool Equals(Edge? other) => other is not null && To.Equals(other.To);

        public override int GetHashCode() => To.GetHashCode();
    }
}
