namespace DebugTree.Logs;

/// <summary>Any line that starts with a time or a level. Fields that are neither stay in the message, since their meaning is not known.</summary>
internal sealed class PlainText : TextDialect
{
    private const int MostFieldsBeforeLevel = 4;
    private const string Gap = " \t|,;";

    public override Head? ReadHead(in LogLine line)
    {
        var cursor = new Cursor(line.Text);
        if (TakeTime(ref cursor) is { } stamp)
            return ReadAfterTime(line.Text, cursor, stamp);
        return ReadFromLevel(cursor) ?? ReadAfterBrackets(line.Text);
    }

    // The brackets may hold a thread or a name, or a time in a format that is not known.
    private static Head? ReadAfterBrackets(string text)
    {
        var cursor = new Cursor(text);
        if (!cursor.TakeBracketed(out var inside) || inside.IndexOf('"') >= 0)
            return null;

        var field = text.Substring(0, cursor.Position);
        cursor.Skip(Gap);
        var head = TakeTime(ref cursor) is { } stamp ? ReadAfterTime(text, cursor, stamp) : ReadFromLevel(cursor);
        return head?.Level is null ? null : head with { Rest = $"{field} {head.Rest}" };
    }

    private static Head ReadAfterTime(string text, Cursor cursor, Stamp stamp)
    {
        var start = cursor.Position;
        var ahead = cursor;
        for (var i = 0; i <= MostFieldsBeforeLevel; i++)
        {
            var fields = text.AsMemory(start, ahead.Position - start);
            if (TakeLevel(ref ahead, mayBeBare: true) is { } level)
            {
                if (InnerLevel(ahead) is { } inner && inner > level)
                    level = inner;
                return TimeAndLevel(Message(fields.Span, ahead.Rest), stamp, level, fields);
            }

            if (!SkipField(ref ahead))
                break;
        }

        if (LevelAmongWords(cursor) is { } shouted)
            return TimeAndLevel(cursor.Rest.ToString(), stamp, shouted);

        var isFrame = cursor.Sees("at ") && text.AsSpan(0, start).EndsWith("   ");
        return new Head(cursor.Rest.ToString()) { Stamp = stamp, Certainty = Certainty.Time, IsStackFrame = isFrame };
    }

    private static Head TimeAndLevel(string rest, Stamp stamp, TreeLevel level, ReadOnlyMemory<char> fields = default) =>
        new(rest) { Stamp = stamp, Level = level, Context = fields, Certainty = Certainty.TimeAndLevel };

    /// <summary>A level in capitals or brackets among the first words, as in <c>Worker ERROR</c> or <c>[Shop/ERROR]</c>.</summary>
    private static TreeLevel? LevelAmongWords(Cursor cursor)
    {
        // Further on, it is more likely a word of a sentence.
        const int MostWords = 3;
        const int Reach = 80;
        var end = cursor.Position + Reach;
        var words = 0;
        while (words < MostWords && cursor.Position < end && !cursor.IsAtEnd)
        {
            var isBracketed = cursor.Take('[');
            var word = cursor.TakeLetters();
            if (word.IsEmpty)
            {
                if (!isBracketed)
                    cursor.Position++;
                continue;
            }

            var isMarked = char.IsUpper(word[^1]) || (isBracketed && cursor.Next == ']');
            if (isMarked && LogLevels.Of(word) is { } level)
                return level;
            if (cursor.Next != '.')
                words++;
        }

        return null;
    }

    // A host may put its own time and "info" before every line that the application prints.
    private static TreeLevel? InnerLevel(Cursor cursor)
    {
        var isEvent = ConsoleText.StartsAt(cursor) || TakeTime(ref cursor) is not null;
        return isEvent ? TakeLevel(ref cursor, mayBeBare: false) : null;
    }

    private static Head? ReadFromLevel(Cursor cursor)
    {
        var ahead = cursor;
        if (TakeLevel(ref ahead, mayBeBare: true) is not { } level)
            return null;
        if (TakeTime(ref ahead) is { } stamp)
            return TimeAndLevel(ahead.Rest.ToString(), stamp, level);

        var isEmphatic = cursor.Rest is ['[', ..] or [_, >= 'A' and <= 'Z', ..];
        var isMarked = TakeLevel(ref cursor, mayBeBare: false) is not null;
        if (!isMarked || cursor.IsAtEnd)
            return null;

        var message = cursor.Rest.ToString();
        return new Head(message) { Level = level, Certainty = Certainty.Level, HasEmphaticLevel = isEmphatic };
    }

    private static string Message(ReadOnlySpan<char> fields, ReadOnlySpan<char> rest)
    {
        fields = fields.TrimEnd(Gap.AsSpan());
        return fields.IsEmpty ? rest.ToString() : $"{fields.ToString()} {rest.ToString()}";
    }

    private static Stamp? TakeTime(ref Cursor cursor)
    {
        var ahead = cursor;
        ahead.TakeOneOf("[(\"");
        if (!StampReader.TryRead(ref ahead, out var stamp) || char.IsLetterOrDigit(ahead.Next))
            return null;

        SkipFieldEnd(ref ahead);
        cursor = ahead;
        return stamp;
    }

    /// <summary>Takes a level that is marked as one: by brackets, capitals or a separator after it.</summary>
    /// <param name="cursor">Moves past the level, unless that is also the first word of a sentence.</param>
    /// <param name="mayBeBare">Whether a level may count without a mark.</param>
    private static TreeLevel? TakeLevel(ref Cursor cursor, bool mayBeBare)
    {
        var ahead = cursor;
        var isOpened = ahead.TakeOneOf("[(<\"") || ahead.Take("level=");
        if (isOpened)
            ahead.SkipBlanks();

        var word = ahead.TakeLetters();
        if (LogLevels.Of(word) is not { } level || !IsAtFieldEnd(ahead))
            return null;

        var isCapitals = char.IsUpper(word[^1]);
        var isMarked = isCapitals || IsAtSeparator(ahead) || cursor.Sees("level=");
        var countsBare = mayBeBare && !isOpened && LogLevels.IsSeldomAWord(word);
        if (!isMarked && !countsBare)
            return null;

        SkipFieldEnd(ref ahead);
        if (isMarked || !char.IsLower(ahead.Next))
            cursor = ahead;
        return level;
    }

    private static bool IsAtFieldEnd(Cursor cursor) => cursor.IsAtEnd || " \t])>\":|,;".Contains(cursor.Next);

    // Anything but the one space that parts the words of a sentence.
    private static bool IsAtSeparator(Cursor cursor) =>
        cursor.Next != ' ' || cursor.Rest is [' ', ' ' or '|' or '[' or ']', ..] || cursor.Sees(" - ");

    /// <summary>Takes what is surely no word of a sentence: a thread, a logger or an id.</summary>
    private static bool SkipField(ref Cursor cursor)
    {
        if (!cursor.TakeBracketed(out _) && !TakeBareField(ref cursor))
            return false;

        cursor.Skip(Gap);
        cursor.Take("- ");
        return true;
    }

    private static bool TakeBareField(ref Cursor cursor)
    {
        var length = cursor.Rest.IndexOfAny(" \t|");
        if (length <= 0)
            return false;

        var word = cursor.TakeCharacters(length);
        var isColumn = cursor.Next is '\t' or '|' || cursor.Sees(" |") || cursor.Sees(" [") || cursor.Sees(" - ");
        return isColumn || word.TrimEnd('.').IndexOfAny(".:0123456789") >= 0;
    }

    private static void SkipFieldEnd(ref Cursor cursor)
    {
        cursor.SkipBlanks();
        cursor.TakeOneOf("])>");
        if (cursor.Rest is ['"'] or ['"', ',' or ';' or '\t', ..])
            cursor.Position++;

        cursor.Skip(Gap + ":");
        cursor.Take("- ");
    }
}
