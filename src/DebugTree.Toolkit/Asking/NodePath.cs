namespace DebugTree;

/// <summary>A node together with the way to it. A <see cref="TreeNode"/> does not know its parent, since trees can share it.</summary>
public sealed class NodePath
{
    internal NodePath(TreeNode node, NodePath? parent, int index) => (Node, Parent, Index, Depth) = (node, parent, index, parent is null ? 0 : parent.Depth + 1);

    /// <summary>The node.</summary>
    public TreeNode Node { get; }

    /// <summary>The node's label.</summary>
    public string Label => Node.Label;

    /// <summary>The parent; null for the root.</summary>
    public NodePath? Parent { get; }

    /// <summary>The position among the siblings, from 0.</summary>
    public int Index { get; }

    /// <summary>0 for the root.</summary>
    public int Depth { get; }

    /// <summary>The children.</summary>
    public IEnumerable<NodePath> Children => Enumerable.Range(0, Node.Children.Count).Select(Child);

    /// <summary>The parent's other children.</summary>
    public IEnumerable<NodePath> Siblings => Parent?.Children.Where(sibling => sibling.Index != Index) ?? [];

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

    /// <summary>The index of each step below the root, as <see cref="TreeQueries.At(TreeNode, int[])"/> takes them.</summary>
    public IReadOnlyList<int> Indexes => [.. Steps.Skip(1).Select(static step => step.Index)];

    /// <summary>The labels below the root, as in <c>a/b/c</c>. A slash or backslash in one has a backslash before it.</summary>
    public string Address => string.Join("/", Steps.Skip(1).Select(static step => step.Label.Replace("\\", "\\\\").Replace("/", "\\/")));

    /// <summary>The deepest node that both this one and another are at or beneath.</summary>
    /// <param name="other">A node of the same tree.</param>
    /// <exception cref="ArgumentException">The two have different roots.</exception>
    public NodePath CommonAncestor(NodePath other)
    {
        var (mine, theirs) = (Steps, Require.NotNull(other).Steps);
        return ReferenceEquals(mine[0].Node, theirs[0].Node)
            ? mine.Zip(theirs, static (a, b) => a.Index == b.Index ? a : null).TakeWhile(static step => step is not null).Last()!
            : throw new ArgumentException("The two nodes are in different trees.", nameof(other));
    }

    /// <summary>The shortest way from this node to another, both included.</summary>
    /// <param name="other">A node of the same tree.</param>
    /// <exception cref="ArgumentException">The two have different roots.</exception>
    public IReadOnlyList<NodePath> RouteTo(NodePath other)
    {
        var turn = CommonAncestor(other).Depth;
        return [.. Steps.Skip(turn).Reverse(), .. other.Steps.Skip(turn + 1)];
    }

    /// <summary>The address.</summary>
    public override string ToString() => Address;

    internal NodePath Child(int index) => new(Node.Children[index], this, index);
}
