namespace DebugTree.Output;

/// <summary>A point in time for a writer's timeouts. They ignore the tree's clock, which a test may stop.</summary>
internal readonly struct OutputTime(TimeProvider provider)
{
    private readonly long _timestamp = provider.GetTimestamp();

    /// <summary>Only our own tests replace it, so that they need not wait for real seconds.</summary>
    public static TimeProvider Provider { get; set; } = TimeProvider.System;

    public static OutputTime Now => new(Provider);

    public TimeSpan Elapsed => provider.GetElapsedTime(_timestamp);

    /// <summary>How long there is still to wait, rounded up.</summary>
    public int MillisecondsLeftOf(TimeSpan limit) => limit == Timeout.InfiniteTimeSpan
        ? int.MaxValue
        : (int)Math.Ceiling(Math.Max(0, (limit - Elapsed).TotalMilliseconds));
}
