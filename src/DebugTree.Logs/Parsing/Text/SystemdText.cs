namespace DebugTree.Logs;

/// <summary>Microsoft's systemd format: <c>&lt;6&gt;Category[0] message</c>. The journal drops the 6.</summary>
internal sealed class SystemdText : TextDialect
{
    public override string RequestIdAdvice => ConsoleScopes.RequestIdAdvice;

    /// <returns>Where the next priority such as <c>&lt;3&gt;</c> starts, or -1.</returns>
    public static int IndexOfPriority(string text, int from)
    {
        for (var open = text.IndexOf('<', from); open >= 0; open = text.IndexOf('<', open + 1))
        {
            var cursor = new Cursor(text) { Position = open };
            if (TakePriority(ref cursor) is not null)
                return open;
        }

        return -1;
    }

    public override EventHeader? ReadHeader(in LogLine line)
    {
        var cursor = new Cursor(line.Text);
        var level = TakePriority(ref cursor);
        if (level is null && !line.IsFromJournal)
            return null;

        var timestamp = TakeTime(ref cursor);
        var message = cursor;
        var hasCategory = ConsoleText.TakeCategory(ref message, line.Text, out var category) && IsName(category.Span);
        if (hasCategory)
            return new(message.Rest.ToString()) { Level = level, Timestamp = timestamp, Category = category };

        // Any program may give the journal a priority in this way.
        if (level is null)
            return null;
        var rest = cursor.Rest.ToString();
        return new(rest) { Level = level, Timestamp = timestamp, Confidence = Confidence.TimeAndLevel };
    }

    public override void ReadBody(LogEntryBuilder builder, EventHeader header, IReadOnlyList<string> laterLines) =>
        SetText(builder, Join(ConsoleScopes.Take(header.Rest, builder), laterLines));

    private static bool IsName(ReadOnlySpan<char> text) => !text.IsEmpty && text.IndexOfAny(' ', '|') < 0;

    private static TreeLevel? TakePriority(ref Cursor cursor)
    {
        if (cursor.Rest is not ['<', >= '0' and <= '7' and var digit, '>', ..])
            return null;

        cursor.Position += 3;
        return LogLevels.OfSyslog(digit - '0');
    }

    private static ParsedTimestamp? TakeTime(ref Cursor cursor)
    {
        var ahead = cursor;
        ahead.Take('[');
        if (!TimestampReader.TryRead(ref ahead, out var timestamp))
            return null;

        ahead.Skip("] ");
        cursor = ahead;
        return timestamp;
    }
}
