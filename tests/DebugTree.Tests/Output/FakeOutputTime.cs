using DebugTree.Output;

namespace DebugTree.Tests;

/// <summary>The output layer's clock until it is disposed. Its tests run alone, since the process has only one.</summary>
internal sealed class FakeOutputTime : TimeProvider, IDisposable
{
    private long _ticks;

    public FakeOutputTime() => OutputTime.Provider = this;

    /// <summary>How much time passes each time that the clock is read.</summary>
    public TimeSpan AutoAdvance { get; set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public TimeSpan Total => TimeSpan.FromTicks(Interlocked.Read(ref _ticks));

    public void Advance(TimeSpan time) => Interlocked.Add(ref _ticks, time.Ticks);

    public override long GetTimestamp() => Interlocked.Add(ref _ticks, AutoAdvance.Ticks);

    public void Dispose() => OutputTime.Provider = System;
}
