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

    /// <summary>Runtimes write nine decimals, as in "2030-01-31T12:00:00.123456789Z", and .NET at most seven.</summary>
    public static bool HasNanoseconds(string line) =>
        line.Length > 27 && line[19] == '.' && !line.AsSpan(20, 8).ContainsAnyExceptInRange('0', '9');

    public DateTimeOffset? AtStartOf(string line)
    {
        var cursor = new Cursor(line);
        return TimestampReader.TryRead(ref cursor, out var timestamp) ? _clock.Read(timestamp) : null;
    }
}
