namespace DebugTree.Analysis;

/// <summary>The output of <c>stats</c>. It keeps two numbers for each level, and no nodes.</summary>
internal sealed class StatsReport
{
    private readonly List<long> _widths = [];

    // How many children the current node and each of its ancestors have had so far.
    private readonly List<long> _children = [];
    private long _parents;
    private long _mostChildren;
    private long _failures;

    public static IEnumerable<TreeNode> Of(IEnumerable<IWalkable> trees)
    {
        var report = new StatsReport();
        foreach (var tree in trees)
        {
            for (var cursor = tree.Walk(); cursor.MovePastPlaceholders();)
                report.Add(cursor.Depth, cursor.IsFailed);
        }

        return report.Lines();
    }

    private void Add(int depth, bool isFailed)
    {
        if (depth == _widths.Count)
            _widths.Add(0);
        _widths[depth]++;
        _failures += isFailed ? 1 : 0;
        _children.SetLevel(depth, 0);
        if (depth == 0)
            return;

        var siblings = ++_children[depth - 1];
        _parents += siblings == 1 ? 1 : 0;
        _mostChildren = Math.Max(_mostChildren, siblings);
    }

    private TreeNode[] Lines() =>
    [
        new($"trees: {_widths.FirstOrDefault()}"),
        new($"nodes: {_widths.Sum()}"),
        new($"leaves: {_widths.Sum() - _parents}"),
        new($"levels: {_widths.Count}"),
        new($"widest level: {_widths.DefaultIfEmpty().Max()}"),
        new($"most children: {_mostChildren}"),
        new($"failures: {_failures}"),
    ];
}
