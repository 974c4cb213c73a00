namespace DebugTree.Logs;

/// <summary>A date that was read before its log had shown whether the day or the month comes first.</summary>
internal sealed class GuessedDate(LogClock clock, WrittenDate date)
{
    private readonly DateOrder _guess = clock.Order;

    /// <summary>What to add to its time, by what the log has shown since.</summary>
    public TimeSpan Correction
    {
        get
        {
            if (clock.Order == _guess)
                return TimeSpan.Zero;

            var shift = date.Read(clock.Order) - date.Read(_guess);
            return shift ?? TimeSpan.Zero;
        }
    }
}
