using System.Buffers;

namespace DebugTree.Logs;

/// <summary>Any line that starts with a time or a level. Other fields stay in the message.</summary>
internal sealed class PlainText : TextDialect
{
    private const int MostFieldsBeforeLevel = 4;
    private const string Gap = " \t|,;";

    private static readonly SearchValues<char> FieldCharacters = SearchValues.Create(".:0123456789");

    public override EventHeader? ReadHeader(in LogLine line)
    {
        var text = line.Text;
        var cursor = new Cursor(text);
        var header = TakeTime(ref cursor) is { } time ? ReadAfterTime(text, cursor, time) : ReadFromLevel(cursor);
        if (header is null)
            return ReadAfterBrackets(text);
        return text[0] == '[' ? WithoutClosingBracket(header with { IsEmphatic = true }, text) : header;
    }

    // In "[12:00:00 INFO Shop] Opened", the brackets close after the fields that were read.
    private static EventHeader WithoutClosingBracket(EventHeader header, string text)
    {
        var close = IndexOfClosingBracket(text);
        var fieldsLength = header.Rest.Length - (text.Length - close);
        if (close < 0 || fieldsLength < 0 || header.Rest[fieldsLength] != ']')
            return header;

        var fields = header.Rest[..fieldsLength].Trim();
        var message = text.AsSpan(close + 1).TrimStart(": ");
        var rest = fields.Length == 0 || message.IsEmpty ? $"{fields}{message}" : $"{fields}: {message}";
        return header with { Rest = rest, Context = text.AsMemory(1, close - 1), TextIfNoLevel = null };
    }

    private static int IndexOfClosingBracket(string text)
    {
        var depth = 0;
        for (var i = 0; i < text.Length; i++)
        {
            depth += text[i] switch { '[' => 1, ']' => -1, _ => 0 };
            if (depth == 0)
                return i;
        }

        return -1;
    }

    // The brackets may hold a thread or a name, or a time in a format that is not known.
    private static EventHeader? ReadAfterBrackets(string text)
    {
        var cursor = new Cursor(text);
        if (!cursor.TakeBracketed(out var inside) || inside.IndexOf('"') >= 0)
            return null;

        var field = text.Substring(0, cursor.Position);
        cursor.Skip(Gap);
        var header = TakeTime(ref cursor) is { } time ? ReadAfterTime(text, cursor, time) : ReadFromLevel(cursor);
        return header?.Level is null ? null : header with { Rest = $"{field} {header.Rest}", TextIfNoLevel = null };
    }

    private static EventHeader ReadAfterTime(string text, Cursor cursor, ParsedTimestamp timestamp)
    {
        var start = cursor.Position;
        var ahead = cursor;
        for (var i = 0; i <= MostFieldsBeforeLevel; i++)
        {
            var fields = text.AsMemory(start, ahead.Position - start);
            var atLevel = ahead;
            if (TakeLevel(ref ahead, mayBeBare: true) is { } level)
            {
                if (InnerLevel(ahead) is { } inner && inner > level)
                    level = inner;

                var header = TimeAndLevel(Message(fields.Span, ahead.Rest), timestamp, level, fields);
                header = header with { LevelStyle = LevelStyle.At(atLevel) };
                var isBare = TakeLevel(ref atLevel, mayBeBare: false) is null;
                return isBare ? header with { TextIfNoLevel = cursor.Rest.ToString() } : header;
            }

            if (!SkipField(ref ahead))
                break;
        }

        if (LevelAmongWords(cursor) is { } found)
            return TimeAndLevel(cursor.Rest.ToString(), timestamp, found);

        var isFrame = cursor.Sees("at ") && text.AsSpan(0, start).EndsWith("   ");
        var rest = cursor.Rest.ToString();
        return new(rest) { Timestamp = timestamp, Confidence = Confidence.Time, IsStackFrame = isFrame };
    }

    private static EventHeader TimeAndLevel(
        string rest, ParsedTimestamp timestamp, TreeLevel level, ReadOnlyMemory<char> fields = default) =>
        new(rest) { Timestamp = timestamp, Level = level, Context = fields, Confidence = Confidence.TimeAndLevel };

    /// <summary>Finds a level in capitals or brackets among the first words, as in <c>[Shop/ERROR]</c>.</summary>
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

    private static EventHeader? ReadFromLevel(Cursor cursor)
    {
        var ahead = cursor;
        if (TakeLevel(ref ahead, mayBeBare: true) is not { } level)
            return null;
        if (TakeTime(ref ahead) is { } timestamp)
            return TimeAndLevel(ahead.Rest.ToString(), timestamp, level);

        var isEmphatic = cursor.Rest is ['[', ..] or [_, >= 'A' and <= 'Z', ..];
        var isMarked = TakeLevel(ref cursor, mayBeBare: false) is not null;
        if (!isMarked || cursor.IsAtEnd)
            return null;

        var message = cursor.Rest.ToString();
        return new EventHeader(message) { Level = level, Confidence = Confidence.Level, IsEmphatic = isEmphatic };
    }

    private static string Message(ReadOnlySpan<char> fields, ReadOnlySpan<char> rest)
    {
        fields = fields.TrimEnd(Gap);
        return fields.IsEmpty ? rest.ToString() : $"{fields} {rest}";
    }

    private static ParsedTimestamp? TakeTime(ref Cursor cursor)
    {
        var ahead = cursor;
        ahead.TakeOneOf("[(\"");
        if (!TimestampReader.TryRead(ref ahead, out var timestamp) || char.IsDigit(ahead.Next))
            return null;

        SkipFieldEnd(ref ahead);
        cursor = ahead;
        return timestamp;
    }

    /// <summary>Takes a level that is marked as one: by brackets, capitals or a separator after it.</summary>
    /// <param name="cursor">Moves past the level, unless that also begins a sentence.</param>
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

    // A separator is anything but a single space between words.
    private static bool IsAtSeparator(Cursor cursor) =>
        cursor.Next != ' ' || cursor.Rest is [' ', ' ' or '|' or '[' or ']', ..] || cursor.Sees(" - ");

    /// <summary>Skips a field that cannot be a word of the message: a thread, a logger or an id.</summary>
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
        return isColumn || word.TrimEnd('.').ContainsAny(FieldCharacters);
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
