namespace DebugTree.Model;

/// <summary>Works out how much of a node's duration was spent in none of its children.</summary>
internal static class SelfTimes
{
    /// <summary>Children that overlap count once, and only for the part that lies inside the parent.</summary>
    public static TimeSpan? Of(TreeNode node)
    {
        if (node.Duration is not { Ticks: var total })
            return null;

        var covered = 0L;
        var spans = new List<(long Start, long End)>();
        foreach (var child in node.Children)
        {
            if ((child.Duration ?? child.Elapsed) is not { Ticks: var length })
                continue;

            if (child.Timestamp - node.Timestamp is { Ticks: var start })
                spans.Add((start, start + length));
            else
                covered += length;
        }

        spans.Sort();
        var reached = 0L;
        foreach (var (start, end) in spans)
        {
            covered += Math.Max(0, Math.Min(end, total) - Math.Max(start, reached));
            reached = Math.Max(reached, end);
        }

        return TimeSpan.FromTicks(Math.Max(0, total - covered));
    }
}
