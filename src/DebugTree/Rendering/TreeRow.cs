namespace DebugTree;

/// <summary>One line of a listing. A node with a multi-line label has several.</summary>
public sealed class TreeRow
{
    private readonly Lineage _lineage;

    internal TreeRow(string prefix, string label, Lineage lineage)
    {
        Prefix = prefix;
        Label = label;
        _lineage = lineage;
    }

    /// <summary>The guides and the joint.</summary>
    public string Prefix { get; }

    /// <summary>The rest of the line.</summary>
    public string Label { get; }

    /// <summary>The node that the line is about.</summary>
    public TreeNode Node => _lineage.Node;

    /// <summary>The node's depth; 0 for a top-level one.</summary>
    public int Depth => _lineage.Depth;

    /// <summary>The nodes from the top-level one down to <see cref="Node"/>. Made anew at each call.</summary>
    public IReadOnlyList<TreeNode> Path
    {
        get
        {
            var path = new TreeNode[Depth + 1];
            for (var step = _lineage; step is not null; step = step.Parent)
                path[step.Depth] = step.Node;
            return path;
        }
    }

    /// <summary>The whole line.</summary>
    public override string ToString() => Prefix + Label;

    /// <summary>A node with the chain of its ancestors.</summary>
    internal sealed class Lineage(Lineage? parent, TreeNode node)
    {
        public Lineage? Parent => parent;

        public TreeNode Node => node;

        public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;
    }
}
