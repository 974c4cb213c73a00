namespace DebugTree.Logs;

/// <summary>
/// log4net's layouts: <c>2030-01-31 12:00:00,000 [7] INFO  Logger [context] - message</c>. The level may come first,
/// and the time may be milliseconds since the start.
/// </summary>
internal sealed class Log4NetText : TextDialect
{
    public override string RequestIdAdvice =>
        "put [%property{RequestId}] before the dash in the appender's conversionPattern";

    public override EventHeader? ReadHeader(in LogLine line)
    {
        var text = line.Text;
        var cursor = new Cursor(text);
        var level = TakeLevel(ref cursor);
        var hasTimestamp = TimestampReader.TryRead(ref cursor, out var timestamp);
        var hasTime = hasTimestamp || cursor.Skip("0123456789");
        if (!hasTime || !cursor.SkipBlanks())
            return null;

        var fieldsStart = cursor.Position;
        var hasThread = TakeThread(ref cursor);
        level ??= TakeLevel(ref cursor);
        hasThread = hasThread || TakeThread(ref cursor);
        if (level is null || !(hasTimestamp || hasThread))
            return null;

        // Without a thread, a word before a dash may well be the message's.
        var loggerStart = cursor.Position;
        var logger = cursor.TakeUntil(' ');
        if (!hasThread && logger.IndexOf('.') <= 0)
            return null;

        cursor.SkipBlanks();
        if (!cursor.TakeBracketed(out _))
            cursor.Take("(null)");
        cursor.SkipBlanks();
        var fields = text.AsMemory(fieldsStart, cursor.Position - fieldsStart);
        if (!cursor.Take('-') || !cursor.TakeSpaceOrEnd())
            return null;

        return new EventHeader(cursor.Rest.ToString())
        {
            Level = level,
            Timestamp = hasTimestamp ? timestamp : null,
            Category = text.AsMemory(loggerStart, logger.Length),
            Context = fields,
        };
    }

    private static bool TakeThread(ref Cursor cursor) => cursor.TakeBracketed(out _) && cursor.SkipBlanks();

    private static TreeLevel? TakeLevel(ref Cursor cursor)
    {
        var ahead = cursor;
        var word = ahead.TakeLetters();
        if (LogLevels.Of(word) is not { } level || !char.IsUpper(word[^1]) || !ahead.SkipBlanks())
            return null;

        cursor = ahead;
        return level;
    }
}
