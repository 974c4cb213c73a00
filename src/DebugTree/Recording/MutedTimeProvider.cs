using DebugTree.Values;

namespace DebugTree.Recording;

/// <summary>The user's provider, which may be traced. Recording a call of it would call it again.</summary>
internal sealed class MutedTimeProvider(TimeProvider provider) : TimeProvider
{
    public override long TimestampFrequency
    {
        get
        {
            using var _ = Muting.Begin();
            return provider.TimestampFrequency;
        }
    }

    public override long GetTimestamp()
    {
        using var _ = Muting.Begin();
        return provider.GetTimestamp();
    }

    public override DateTimeOffset GetUtcNow()
    {
        using var _ = Muting.Begin();
        return provider.GetUtcNow();
    }

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        using var _ = Muting.Begin();
        return provider.CreateTimer(callback, state, dueTime, period);
    }
}
