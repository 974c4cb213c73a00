namespace DebugTree.Recording;

/// <summary>
/// UTC ticks that never run backwards: the wall clock is read once, and the monotonic one counts from there.
/// A provider is user code, so the clock is never read under the recorder's lock.
/// </summary>
internal sealed class Clock
{
    private readonly long _startTicks;
    private readonly long _startStamp;
    private readonly double _ticksPerStamp;

    public Clock(TimeProvider provider)
    {
        Provider = provider;
        _startTicks = provider.GetUtcNow().UtcTicks;
        _startStamp = provider.GetTimestamp();
        _ticksPerStamp = (double)TimeSpan.TicksPerSecond / provider.TimestampFrequency;
    }

    public TimeProvider Provider { get; }

    /// <summary>Never zero, which stands for "not recorded".</summary>
    public long Now() => Math.Max(1, _startTicks + (long)((Provider.GetTimestamp() - _startStamp) * _ticksPerStamp));
}
