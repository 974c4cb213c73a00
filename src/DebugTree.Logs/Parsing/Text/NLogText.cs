namespace DebugTree.Logs;

/// <summary>NLog's layouts with bars: <c>2030-01-31 12:00:00.0000|0|INFO|Logger|message</c>.</summary>
internal sealed class NLogText : TextDialect
{
    private const int MostFieldsBeforeLevel = 4;

    public override string RequestIdAdvice =>
        "put ${scopeproperty:RequestId}| before ${message} in the target's layout";

    public override EventHeader? ReadHeader(in LogLine line)
    {
        var text = line.Text;
        var cursor = new Cursor(text);
        if (!TimestampReader.TryRead(ref cursor, out var timestamp))
            return null;

        cursor.SkipBlanks();
        if (!cursor.Take('|'))
            return null;

        var fieldsStart = cursor.Position;
        if (TakeThroughLevel(ref cursor) is not { } level)
            return null;

        SkipIds(ref cursor);
        var category = TakeLogger(ref cursor, text);
        SkipIds(ref cursor);
        var fields = text.AsMemory(fieldsStart, cursor.Position - fieldsStart);
        cursor.Take(' ');
        var message = cursor.Rest.ToString();
        return new(message) { Level = level, Timestamp = timestamp, Category = category, Context = fields };
    }

    private static TreeLevel? TakeThroughLevel(ref Cursor cursor)
    {
        for (var i = 0; i <= MostFieldsBeforeLevel; i++)
        {
            var field = cursor.TakeUntil('|').Trim();
            if (!cursor.Take('|'))
                return null;
            if (LogLevels.Of(field) is { } level)
                return level;
        }

        return null;
    }

    // A field with a space in it is the message, which may have bars of its own.
    private static ReadOnlyMemory<char> TakeLogger(ref Cursor cursor, string text)
    {
        var ahead = cursor;
        ahead.SkipBlanks();
        var start = ahead.Position;
        var field = ahead.TakeUntil('|').TrimEnd();
        if (field.IndexOf(' ') >= 0 || !ahead.Take('|') || ahead.Sees("url: "))
            return default;

        cursor = ahead;
        return text.AsMemory(start, field.Length);
    }

    // Outside a request, an id's field is empty.
    private static void SkipIds(ref Cursor cursor)
    {
        var ahead = cursor;
        while (true)
        {
            var field = ahead.TakeUntil('|').Trim();
            var isIdField = field.IsEmpty || TextIds.IsId(field);
            if (!isIdField || !ahead.Take('|'))
                return;
            cursor = ahead;
        }
    }
}
