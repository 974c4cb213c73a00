namespace DebugTree.Logs;

/// <summary>A date that was read before its log had shown whether the day or the month comes first.</summary>
internal sealed class GuessedDate(LogClock clock, ParsedDate date)
{
    private readonly DateOrder _guess = clock.Order;

    /// <summary>What to add to its time, if later dates have shown that the guess was wrong.</summary>
    public TimeSpan Correction => (date.Read(clock.Order) - date.Read(_guess)) ?? TimeSpan.Zero;
}
