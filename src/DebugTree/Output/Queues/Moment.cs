using System.Diagnostics;

namespace DebugTree.Output;

/// <summary>A point in real time. Waits for a writer do not follow the tree's own clock, which a test may have stopped.</summary>
internal readonly struct Moment
{
    private readonly long _timestamp;

    private Moment(long timestamp) => _timestamp = timestamp;

    public static Moment Now => new(Stopwatch.GetTimestamp());

    public TimeSpan Elapsed
    {
        get
        {
            var stamps = Stopwatch.GetTimestamp() - _timestamp;
            var ticksPerStamp = (double)TimeSpan.TicksPerSecond / Stopwatch.Frequency;
            return TimeSpan.FromTicks((long)(stamps * ticksPerStamp));
        }
    }

    /// <summary>How long there is still to wait, rounded up.</summary>
    public int MillisecondsLeftOf(TimeSpan limit)
    {
        if (limit == Timeout.InfiniteTimeSpan)
            return int.MaxValue;

        var left = limit - Elapsed;
        return (int)Math.Ceiling(Math.Max(0, left.TotalMilliseconds));
    }
}
