namespace DebugTree.Logs;

/// <summary>
/// Microsoft's simple console format: <c>info: Category[0]</c>, perhaps after a time. The scopes, the message and the
/// exception follow on indented lines, or on the same one.
/// </summary>
internal sealed class ConsoleText : TextDialect
{
    public const int LevelLength = 4;
    public const string Indent = "      ";

    private const int LongestTime = 48;

    public override string RequestIdAdvice => ConsoleScopes.RequestIdAdvice;

    public static bool StartsAt(Cursor cursor) => TakeLevel(ref cursor) is not null;

    /// <summary>Takes <c>Category[0]</c>.</summary>
    public static bool TakeCategory(ref Cursor cursor, string text, out ReadOnlyMemory<char> category)
    {
        var start = cursor.Position;
        category = text.AsMemory(start, cursor.TakeUntil('[').Length);
        if (!cursor.Take('['))
            return false;

        cursor.Take('-');
        return cursor.Skip("0123456789") && cursor.Take(']') && cursor.TakeSpaceOrEnd();
    }

    public override EventHeader? ReadHeader(in LogLine line)
    {
        var text = line.Text;
        var lead = text.AsSpan(0, Math.Min(text.Length, LongestTime + LevelLength));
        var levelEnd = lead.IndexOf(": ");
        if (levelEnd < LevelLength)
            return null;

        var timeLength = levelEnd - LevelLength;
        var cursor = new Cursor(text) { Position = timeLength };
        if (TakeLevel(ref cursor) is not { } level || !TakeCategory(ref cursor, text, out var category))
            return null;
        if (!TryReadTime(text.Substring(0, timeLength), out var timestamp))
            return null;

        return new EventHeader(cursor.Rest.ToString()) { Level = level, Timestamp = timestamp, Category = category };
    }

    public override void ReadBody(LogEntryBuilder builder, EventHeader header, IReadOnlyList<string> laterLines)
    {
        if (!string.IsNullOrWhiteSpace(header.Rest))
        {
            SetText(builder, Join(ConsoleScopes.Take(header.Rest, builder), laterLines));
            return;
        }

        var lines = new List<string>(laterLines.Count);
        foreach (var line in laterLines)
            lines.Add(line.StartsWith(Indent, StringComparison.Ordinal) ? line.Substring(Indent.Length) : line);

        if (lines is [var first, ..] && first.StartsWith("=> ", StringComparison.Ordinal))
        {
            ConsoleScopes.Take(first.TrimEnd(), builder, hasMessage: false);
            lines.RemoveAt(0);
        }

        SetText(builder, Join("", lines));
    }

    private static TreeLevel? TakeLevel(ref Cursor cursor)
    {
        var word = cursor.TakeLetters();
        var isLevel = word is "trce" or "dbug" or "info" or "warn" or "fail" or "crit";
        return isLevel && cursor.Take(": ") ? LogLevels.Of(word) : null;
    }

    // The application chooses the time's format. An unknown one is accepted if it has no letters.
    private static bool TryReadTime(string text, out ParsedTimestamp? timestamp)
    {
        timestamp = null;
        var cursor = new Cursor(text);
        cursor.Skip("[(");
        if (TimestampReader.TryRead(ref cursor, out var read))
            timestamp = read;

        return text.Length == 0 || (text[0] != ' ' && !cursor.Rest.ToString().Any(char.IsLetter));
    }
}
