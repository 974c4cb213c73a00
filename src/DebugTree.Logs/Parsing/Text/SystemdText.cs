namespace DebugTree.Logs;

/// <summary>Microsoft's systemd format: <c>&lt;6&gt;Category[0] message</c>. The journal takes the priority off.</summary>
internal sealed class SystemdText : TextDialect
{
    public override string HowToGetIds => ConsoleScopes.HowToGetIds;

    public override Head? ReadHead(in LogLine line)
    {
        var cursor = new Cursor(line.Text);
        var level = TakePriority(ref cursor);
        if (level is null && !line.IsFromJournal)
            return null;

        var stamp = TakeTime(ref cursor);
        var message = cursor;
        var hasCategory = ConsoleText.TakeCategory(ref message, line.Text, out var category) && IsName(category.Span);
        if (hasCategory)
            return new Head(message.Rest.ToString()) { Level = level, Stamp = stamp, Category = category };

        // Any program may give the journal a priority in this way.
        if (level is null)
            return null;
        return new Head(cursor.Rest.ToString()) { Level = level, Stamp = stamp, Certainty = Certainty.TimeAndLevel };
    }

    public override void ReadBody(EventDraft draft, Head head, IReadOnlyList<string> laterLines) =>
        SetText(draft, Join(ConsoleScopes.TakeFromLine(head.Rest, draft), laterLines));

    private static bool IsName(ReadOnlySpan<char> text) => !text.IsEmpty && text.IndexOfAny(' ', '|') < 0;

    private static TreeLevel? TakePriority(ref Cursor cursor)
    {
        if (cursor.Rest is not ['<', >= '0' and <= '7' and var digit, '>', ..])
            return null;

        cursor.Position += 3;
        return LogLevels.OfSyslog(digit - '0');
    }

    private static Stamp? TakeTime(ref Cursor cursor)
    {
        var ahead = cursor;
        ahead.Take('[');
        if (!StampReader.TryRead(ref ahead, out var stamp))
            return null;

        ahead.Skip("] ");
        cursor = ahead;
        return stamp;
    }
}
