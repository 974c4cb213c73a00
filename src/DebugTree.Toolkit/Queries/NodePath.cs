using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>
/// A node together with its ancestors. A <see cref="TreeNode"/> has no parent, since trees can share it. The path
/// starts below the node that was queried or, for a list of trees, at the list.
/// </summary>
public sealed class NodePath
{
    // The parent. For a list's top-level nodes it is a hidden holder, which has a depth of -1.
    private readonly NodePath? _above;

    // For each child, how many up to it have its label.
    private int[]? _occurrences;

    private NodePath(TreeNode node, NodePath? above, int index, int depth)
    {
        Node = node;
        _above = above;
        Index = index;
        Depth = depth;
    }

    /// <summary>The node.</summary>
    public TreeNode Node { get; }

    /// <summary>The node's label.</summary>
    public string Label => Node.Label;

    /// <inheritdoc cref="TreeNode.Value"/>
    public string? Value => Node.Value;

    /// <summary>The parent; null for a top-level node.</summary>
    public NodePath? Parent => Depth > 0 ? _above : null;

    /// <summary>The position among the siblings, from 0. A placeholder takes one too.</summary>
    public int Index { get; }

    /// <summary>0 for a top-level node.</summary>
    public int Depth { get; }

    /// <summary>The children, without placeholders.</summary>
    public IEnumerable<NodePath> Children =>
        Enumerable.Range(0, Node.Children.Count).Where(index => !Node.Children[index].IsPlaceholder).Select(Child);

    /// <summary>The parent's other children, or the list's other nodes.</summary>
    public IEnumerable<NodePath> Siblings => _above?.Children.Where(sibling => sibling.Index != Index) ?? [];

    /// <summary>The parent, its parent, and so on to the root.</summary>
    public IEnumerable<NodePath> Ancestors
    {
        get
        {
            for (var step = Parent; step is not null; step = step.Parent)
                yield return step;
        }
    }

    /// <summary>The steps from the root down to this node, both included.</summary>
    public IReadOnlyList<NodePath> Steps => [.. Ancestors.Reverse(), this];

    /// <summary>The index of each step, as <see cref="TreeQueries.At(TreeNode, int[])"/> takes them.</summary>
    public IReadOnlyList<int> Indexes => [.. AddressSteps.Select(static step => step.Index)];

    /// <summary>
    /// The label of each step, as in <c>a/b/c</c>, which <see cref="TreeQueries.At(TreeNode, string)"/> takes. A slash
    /// or backslash in one has a backslash before it, and the second sibling with one label is <c>b\#2</c>.
    /// </summary>
    public string Address =>
        string.Join("/", AddressSteps.Select(step => Addresses.Write(step.Label, step.Occurrence)));

    private int Occurrence => (_above!._occurrences ??= _above.CountOccurrences())[Index];

    private IEnumerable<NodePath> AddressSteps => Steps.Where(static step => step._above is not null);

    /// <summary>The deepest node that this one and the others are all at or beneath.</summary>
    /// <param name="others">Nodes of the same tree.</param>
    /// <exception cref="ArgumentException">They have different roots.</exception>
    public NodePath CommonAncestor(params IEnumerable<NodePath> others) =>
        Require.NotNull(others).Aggregate(this, static (ancestor, other) => ancestor.AncestorSharedWith(other));

    /// <summary>The shortest route from this node that visits the others in turn, both ends included.</summary>
    /// <param name="stops">Nodes of the same tree.</param>
    /// <exception cref="ArgumentException">They have different roots.</exception>
    public IReadOnlyList<NodePath> RouteTo(params IEnumerable<NodePath> stops)
    {
        List<NodePath> route = [this];
        foreach (var stop in Require.NotNull(stops))
            route.AddRange(route[route.Count - 1].DirectRouteTo(stop).Skip(1));
        return route;
    }

    /// <summary>The address.</summary>
    public override string ToString() => Address;

    internal static NodePath Of(TreeNode root) => new(Require.NotNull(root), null, 0, 0);

    /// <summary>A hidden holder with a list's nodes as its children. It is never returned to a caller.</summary>
    internal static NodePath Above(IEnumerable<TreeNode> roots) => new(roots.Under(null), null, 0, -1);

    internal NodePath Child(int index) => new(Node.Children[index], this, index, Depth + 1);

    private static NodePath Up(NodePath path, int depth)
    {
        while (path.Depth > depth)
            path = path.Parent!;
        return path;
    }

    private NodePath AncestorSharedWith(NodePath other)
    {
        var mine = Up(this, Require.NotNull(other).Depth);
        var theirs = Up(other, Depth);
        var shared = mine;

        // Paths from one walk share their ancestors. Others are compared all the way up.
        while (mine != theirs && mine.Parent is not null)
        {
            if (mine.Index != theirs.Index)
                shared = mine.Parent;
            mine = mine.Parent;
            theirs = theirs.Parent!;
        }

        var isInOneList = mine._above is not null && theirs._above is not null;
        if (!ReferenceEquals(mine.Node, theirs.Node) || (isInOneList && mine.Index != theirs.Index))
            throw new ArgumentException("The two nodes are in different trees.", nameof(other));
        return shared;
    }

    private List<NodePath> DirectRouteTo(NodePath other)
    {
        var turn = AncestorSharedWith(other).Depth;
        var up = Ancestors.Prepend(this).Take(Depth - turn + 1);
        var down = other.Ancestors.Prepend(other).Take(other.Depth - turn).Reverse();
        return [.. up, .. down];
    }

    private int[] CountOccurrences()
    {
        var counts = new Dictionary<string, int>(StringComparer.Ordinal);
        var occurrences = new int[Node.Children.Count];
        foreach (var child in Children)
        {
            counts.TryGetValue(child.Label, out var earlier);
            counts[child.Label] = earlier + 1;
            occurrences[child.Index] = earlier + 1;
        }

        return occurrences;
    }
}
