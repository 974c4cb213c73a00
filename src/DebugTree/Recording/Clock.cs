namespace DebugTree.Recording;

/// <summary>
/// UTC ticks that never run backwards: the wall clock is read once, and the monotonic one counts from there.
/// A provider is user code, so the clock is never read under the store's lock.
/// </summary>
internal sealed class Clock
{
    private readonly long _startTicks;
    private readonly long _startStamp;
    private readonly double _ticksPerStamp;

    public Clock(TimeProvider provider)
    {
        Given = provider;
        Provider = provider == TimeProvider.System ? provider : new MutedTimeProvider(provider);
        _startTicks = Provider.GetUtcNow().UtcTicks;
        _startStamp = Provider.GetTimestamp();
        _ticksPerStamp = (double)TimeSpan.TicksPerSecond / Provider.TimestampFrequency;
    }

    /// <summary>The provider as the user set it.</summary>
    public TimeProvider Given { get; }

    /// <summary>The provider to call, which suppresses tracing.</summary>
    public TimeProvider Provider { get; }

    /// <summary>Never zero, which stands for "not recorded".</summary>
    public long Now()
    {
        var stamps = Provider.GetTimestamp() - _startStamp;
        return Math.Max(1, _startTicks + (long)(stamps * _ticksPerStamp));
    }
}
