namespace DebugTree.Cli;

/// <summary>The output of <c>stats</c>. Trees are read one at a time, so a long log is never all in memory.</summary>
internal static class StatsReport
{
    public static IEnumerable<TreeNode> Of(IEnumerable<TreeNode> roots)
    {
        var widths = new Dictionary<int, long>();
        long leaves = 0, failures = 0, mostChildren = 0;
        foreach (var path in roots.SelectMany(static root => root.Walk()))
        {
            var children = path.Node.Children.Count(static child => !child.IsPlaceholder);
            widths[path.Depth] = widths.GetValueOrDefault(path.Depth) + 1;
            leaves += children == 0 ? 1 : 0;
            failures += path.Node.IsFailed ? 1 : 0;
            mostChildren = Math.Max(mostChildren, children);
        }

        return
        [
            new($"trees: {widths.GetValueOrDefault(0)}"),
            new($"nodes: {widths.Values.Sum()}"),
            new($"leaves: {leaves}"),
            new($"levels: {widths.Count}"),
            new($"widest level: {widths.Values.DefaultIfEmpty().Max()}"),
            new($"most children: {mostChildren}"),
            new($"failures: {failures}"),
        ];
    }
}
