namespace DebugTree.Model;

/// <summary>Adds up nodes' durations, counting overlaps once. A node without a start time is just added.</summary>
internal sealed class TimeCover
{
    private List<(long Start, long End)>? _periods;
    private long? _settled;

    /// <summary>Null if nothing that was added had a time.</summary>
    public TimeSpan? Total
    {
        get
        {
            Settle();
            return _settled is { } ticks ? TimeSpan.FromTicks(ticks) : null;
        }
    }

    /// <summary>The part of a node's duration in which no child was open. Overlapping children count once.</summary>
    public static TimeSpan? SelfTimeOf(TreeNode node)
    {
        if (node.Duration is not { Ticks: var ticks })
            return null;

        if (node.Timestamp is not null)
            ticks = SelfPeriods(node).Sum(static period => period.End - period.Start);
        foreach (var child in node.Children.Where(child => child.Timestamp is null || node.Timestamp is null))
            ticks -= (child.Duration ?? child.Elapsed)?.Ticks ?? 0;
        return TimeSpan.FromTicks(Math.Max(0, ticks));
    }

    public void AddDuration(TreeNode node)
    {
        if (node.Duration is not { } duration)
            return;

        if (node.Timestamp is { UtcTicks: var start })
            AddPeriod(start, start + duration.Ticks);
        else
            AddTicks(duration.Ticks);
    }

    /// <summary>Adds the periods in which the node had no child open.</summary>
    public void AddSelfTime(TreeNode node)
    {
        if (node.SelfTime is not { } self)
            return;

        // Where the periods do not come to the self time, part of the picture has no starts.
        var periods = SelfPeriods(node);
        if (periods.Count > 0 && periods.Sum(static period => period.End - period.Start) == self.Ticks)
            periods.ForEach(period => AddPeriod(period.Start, period.End));
        else
            AddTicks(self.Ticks);
    }

    public void Add(TimeCover other)
    {
        if (other._settled is { } ticks)
            AddTicks(ticks);
        other._periods?.ForEach(period => AddPeriod(period.Start, period.End));
    }

    /// <summary>What is added from now on is not taken to overlap what came before.</summary>
    public void Settle()
    {
        if (_periods is null)
            return;

        _periods.Sort();
        var reached = long.MinValue;
        foreach (var (start, end) in _periods)
        {
            AddTicks(Math.Max(0, end - Math.Max(start, reached)));
            reached = Math.Max(reached, end);
        }

        _periods = null;
    }

    private static List<(long Start, long End)> SelfPeriods(TreeNode node)
    {
        var periods = new List<(long Start, long End)>();
        if (node is not { Timestamp.UtcTicks: var reached, Duration.Ticks: var length })
            return periods;

        var end = reached + length;
        var stamped = node.Children.Where(static child => child.Timestamp is not null);
        foreach (var child in stamped.OrderBy(static child => child.Timestamp))
        {
            if ((child.Duration ?? child.Elapsed) is not { } childLength)
                continue;

            var childStart = Math.Min(child.Timestamp!.Value.UtcTicks, end);
            if (childStart > reached)
                periods.Add((reached, childStart));
            reached = Math.Max(reached, childStart + childLength.Ticks);
        }

        if (end > reached)
            periods.Add((reached, end));
        return periods;
    }

    private void AddPeriod(long start, long end)
    {
        _periods ??= [];
        _periods.Add((start, end));
    }

    private void AddTicks(long ticks) => _settled = (_settled ?? 0) + ticks;
}
