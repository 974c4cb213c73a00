namespace DebugTree.Output;

/// <summary>Decides whether the code that is logging waits for a queue's writer. The queue's lock guards it.</summary>
internal sealed class BackpressurePolicy
{
    // A token bucket: callers wait for this many trees in a row, plus this many a second. Past that, the stream is
    // busy.
    private const double Burst = 250;
    private const double TreesPerSecond = 100;

    private const int TimeoutsToGiveUp = 2;

    private double _allowance = Burst;
    private OutputTime _allowedAt = OutputTime.Now;
    private int _timeoutsInARow;

    /// <summary>True from a timeout until the writer has caught up. Nobody waits meanwhile.</summary>
    public bool IsBehind { get; private set; }

    private bool HasGivenUp => _timeoutsInARow >= TimeoutsToGiveUp;

    /// <summary>
    /// What a caller waits for: <see cref="CallerAction.WaitForWrite"/>, <see cref="CallerAction.WaitForSpace"/> or
    /// nothing.
    /// </summary>
    public CallerAction Decide(StreamRules rules, QueueSize waiting)
    {
        if (rules.MaxBlock == TimeSpan.Zero || IsBehind)
            return CallerAction.None;

        var skipsText = HasGivenUp || (rules.BatchesWhenBusy && IsBusy() && !ProcessEnd.HasExited);
        if (!skipsText)
            return CallerAction.WaitForWrite;
        return waiting.Reaches(QueueSize.HighWaterMark) ? CallerAction.WaitForSpace : CallerAction.None;
    }

    public void NoteInTime()
    {
        if (!HasGivenUp)
            _timeoutsInARow = 0;
    }

    /// <returns>Whether this is the timeout after which callers no longer wait for their writes.</returns>
    public bool NoteTimeout()
    {
        IsBehind = true;
        if (HasGivenUp)
            return false;

        _timeoutsInARow++;
        return HasGivenUp;
    }

    public void NoteCaughtUp() => IsBehind = false;

    private bool IsBusy()
    {
        var earned = _allowedAt.Elapsed.TotalSeconds * TreesPerSecond;
        _allowedAt = OutputTime.Now;

        // Trees that nobody waited for count too, so a stream stays busy for as long as they keep coming.
        _allowance = Math.Max(-1, Math.Min(Burst, _allowance + earned) - 1);
        return _allowance < 0;
    }
}
