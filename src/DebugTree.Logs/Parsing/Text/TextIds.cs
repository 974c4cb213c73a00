using System.Buffers;

namespace DebugTree.Logs;

/// <summary>Finds ids in a text layout, where they have no names and are recognised by their form.</summary>
internal static class TextIds
{
    private const int ShortestId = 22;

    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t|[](){}<>,;=");

    /// <summary>Reads the ids among a head's fields.</summary>
    public static void ReadFields(ReadOnlySpan<char> fields, LogEntry entry)
    {
        while (fields.Length >= ShortestId)
        {
            var length = LengthOfWord(fields);
            Read(fields.Slice(0, length), entry);
            fields = fields.Slice(Math.Min(length + 1, fields.Length));
        }
    }

    /// <summary>Reads the ids that a layout has put just before the message.</summary>
    /// <returns>The message without them.</returns>
    public static string TakeFromMessage(string message, LogEntry entry)
    {
        var cursor = new Cursor(message);
        cursor.SkipBlanks();
        var start = 0;
        var isAtStart = true;
        while (true)
        {
            // A bare word of 32 hexadecimal digits is as likely a hash that the message is about.
            var isBracketed = cursor.TakeBracketed(out var field);
            if (!isBracketed)
                field = cursor.TakeCharacters(LengthOfWord(cursor.Rest));

            var isId = (isBracketed || IsRequestId(field)) && Read(field.Trim(), entry);
            if (!isId && !isBracketed)
                return message.Substring(start);

            cursor.Skip(" \t|");
            isAtStart &= isId;
            if (isAtStart)
                start = cursor.Position;
        }
    }

    public static bool IsId(ReadOnlySpan<char> word) => IsRequestId(word) || IsTraceId(word) || IsTraceParent(word);

    private static bool Read(ReadOnlySpan<char> word, LogEntry entry)
    {
        if (IsRequestId(word))
            entry.RequestId ??= word.ToString();
        else if (IsTraceId(word))
            entry.TraceId = word.ToString();
        else if (IsTraceParent(word))
            entry.TraceId = word.Slice(3, 32).ToString();
        else
            return false;
        return true;
    }

    private static int LengthOfWord(ReadOnlySpan<char> text) =>
        text.IndexOfAny(Separators) is >= 0 and var length ? length : text.Length;

    // Kestrel's is 0HNR1RIGJMMBO:00000002. That of IIS and HTTP.sys is a GUID with a fixed end.
    private static bool IsRequestId(ReadOnlySpan<char> word) => word.Length switch
    {
        ShortestId => word[0] == '0' && word[13] == ':' && IsHexadecimal(word.Slice(14)),
        36 => word.EndsWith("-b63f-84710c7967bb"),
        _ => false,
    };

    private static bool IsTraceId(ReadOnlySpan<char> word) => word.Length == 32 && IsHexadecimal(word);

    private static bool IsTraceParent(ReadOnlySpan<char> word) =>
        word.Length == 55 && word.StartsWith("00-") && IsTraceId(word.Slice(3, 32));

    private static bool IsHexadecimal(ReadOnlySpan<char> word) =>
        word.TrimStart("0123456789abcdefABCDEF").IsEmpty;
}
