namespace DebugTree.Toolkit;

/// <summary>
/// All the sums of one profile. Each counts overlapping periods once, and so keeps its periods until it is settled.
/// </summary>
/// <param name="maxPeriods">All sums are settled when they hold this many periods together.</param>
internal sealed class TimeSums(int maxPeriods)
{
    private readonly List<Sum> _unsettled = [];
    private int _periodCount;

    /// <summary>Whether the limit was reached, after which an overlap with an earlier period counts twice.</summary>
    public bool HasSettledEarly { get; private set; }

    public void Add(Sum sum, Period period)
    {
        if (_periodCount == maxPeriods)
        {
            HasSettledEarly = true;
            Settle();
        }

        if (sum.Periods is null)
        {
            sum.Periods = [];
            _unsettled.Add(sum);
        }

        sum.Periods.Add(period);
        _periodCount++;
    }

    /// <summary>What is added from now on is not taken to overlap what came before.</summary>
    public void Settle()
    {
        foreach (var sum in _unsettled)
        {
            sum.Add(TicksCoveredBy(sum.Periods!));
            sum.Periods = null;
        }

        _unsettled.Clear();
        _periodCount = 0;
    }

    private static long TicksCoveredBy(List<Period> periods)
    {
        Period.Sort(periods);
        var ticks = 0L;
        var counted = long.MinValue;
        foreach (var period in periods)
        {
            var start = Math.Max(period.Start, counted);
            counted = Math.Max(period.End, start);
            ticks += counted - start;
        }

        return ticks;
    }

    /// <summary>One total or self time.</summary>
    internal sealed class Sum
    {
        private long? _ticks;

        /// <summary>The settled time; null if nothing that was added had one.</summary>
        public TimeSpan? Time => _ticks is { } ticks ? TimeSpan.FromTicks(ticks) : null;

        public List<Period>? Periods { get; set; }

        /// <summary>Adds a time whose start is not known.</summary>
        public void Add(long ticks) => _ticks = (_ticks ?? 0) + ticks;
    }
}
