/// <summary>Runs five times as fast as real time, so that a test need not wait out the output layer's timeouts.</summary>
internal sealed class FastClock : TimeProvider
{
    public override long TimestampFrequency => base.TimestampFrequency / 5;
}
