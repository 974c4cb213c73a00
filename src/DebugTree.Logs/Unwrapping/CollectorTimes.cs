namespace DebugTree.Logs;

/// <summary>The times that container runtimes and the journal put before a line.</summary>
internal sealed class CollectorTimes
{
    private const int LongestTime = 35;

    private readonly LogClock _clock = new();

    /// <summary>Moves past what has the shape of an RFC 3339 time, and the space after it.</summary>
    public static bool Skip(ref Cursor cursor)
    {
        if (cursor.Rest is not [>= '0' and <= '9', _, _, _, '-', _, _, '-', _, _, 'T', ..])
            return false;

        var ahead = cursor;
        if (ahead.TakeUntil(' ').Length > LongestTime)
            return false;

        ahead.Take(' ');
        cursor = ahead;
        return true;
    }

    /// <summary>Runtimes write nine decimals, and .NET at most seven.</summary>
    public static bool HasNanoseconds(string line)
    {
        // As in "2030-01-31T12:00:00.123456789Z".
        const int Point = 19;
        const int EighthDecimal = Point + 8;
        if (line.Length <= EighthDecimal || line[Point] != '.' || !char.IsAsciiDigit(line[EighthDecimal]))
            return false;

        var decimals = line.AsSpan(Point + 1, 8);
        return decimals.IndexOfAny("Z+- ") < 0;
    }

    public DateTimeOffset? AtStartOf(string line)
    {
        var cursor = new Cursor(line);
        return StampReader.TryRead(ref cursor, out var stamp) ? _clock.Read(stamp) : null;
    }
}
