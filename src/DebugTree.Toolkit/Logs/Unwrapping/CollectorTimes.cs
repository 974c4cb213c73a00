namespace DebugTree.Toolkit;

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
    public static bool HasNanoseconds(string line) => line.Length > 27 && line[19] == '.' && Cursor.IsDigit(line[27]) && line.AsSpan(20, 8).IndexOfAny("Z+- ".AsSpan()) < 0;

    public DateTimeOffset? AtStartOf(string line)
    {
        var cursor = new Cursor(line);
        return StampReader.TryRead(ref cursor, out var stamp) ? _clock.Read(stamp) : null;
    }
}
