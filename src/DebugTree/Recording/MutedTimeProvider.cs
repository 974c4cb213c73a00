using DebugTree.Values;

namespace DebugTree.Recording;

/// <summary>Calls the user's provider with tracing suppressed. Recording such a call would call it again.</summary>
internal sealed class MutedTimeProvider(TimeProvider provider) : TimeProvider
{
    public override long TimestampFrequency
    {
        get
        {
            using var _ = TraceSuppression.Begin();
            return provider.TimestampFrequency;
        }
    }

    public override long GetTimestamp()
    {
        using var _ = TraceSuppression.Begin();
        return provider.GetTimestamp();
    }

    public override DateTimeOffset GetUtcNow()
    {
        using var _ = TraceSuppression.Begin();
        return provider.GetUtcNow();
    }

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        using var _ = TraceSuppression.Begin();
        return provider.CreateTimer(callback, state, dueTime, period);
    }
}
