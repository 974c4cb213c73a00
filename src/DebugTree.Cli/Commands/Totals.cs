namespace DebugTree.Cli;

/// <summary>What <c>stats</c> counts, over any number of trees.</summary>
internal sealed class Totals
{
    private readonly List<long> _widths = [];
    private long _trees;
    private long _nodes;
    private long _leaves;
    private long _failures;
    private int _mostChildren;

    public void Add(TreeNode root)
    {
        var tree = root.Statistics();
        _trees++;
        _nodes += tree.Nodes;
        _leaves += tree.Leaves;
        _failures += tree.Failures;
        _mostChildren = Math.Max(_mostChildren, tree.MaxChildren);

        while (_widths.Count < tree.Levels)
            _widths.Add(0);
        foreach (var level in root.Levels())
            _widths[level[0].Depth] += level.Count;
    }

    public IEnumerable<string> Lines() =>
    [
        $"trees: {_trees}",
        $"nodes: {_nodes}",
        $"leaves: {_leaves}",
        $"levels: {_widths.Count}",
        $"widest level: {_widths.DefaultIfEmpty().Max()}",
        $"most children: {_mostChildren}",
        $"failures: {_failures}",
    ];
}
