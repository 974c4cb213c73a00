namespace DebugTree.Logs;

/// <summary>Exceptions as .NET prints them: <c>Type (code): message</c>, then inner exceptions and frames.</summary>
internal static class ExceptionText
{
    // The word for "at" is translated, but the indentation is not.
    private static readonly string[] FrameSigns = ["\n   ", "    at ", " ---> "];

    /// <summary>Reads a text that is known to be an exception.</summary>
    public static ExceptionInfo Read(string text)
    {
        var cursor = new Cursor(text);
        var type = TakeTypeName(ref cursor).ToString();
        SkipCode(ref cursor);
        var message = cursor.Take(": ") ? cursor.TakeUntil('\n').TrimEnd('\r').ToString() : "";
        cursor.Take('\r');
        if (type.Length == 0 || !(cursor.Take('\n') || cursor.IsAtEnd))
            return new ExceptionInfo("Exception", text.TrimEnd());

        return new ExceptionInfo(type, message, cursor.Rest.TrimEnd().ToString());
    }

    /// <summary>Reads one that a log has in parts. The trace often starts with the other two again.</summary>
    public static ExceptionInfo? FromParts(string? type, string? message, string? trace)
    {
        if (string.IsNullOrEmpty(type) && string.IsNullOrEmpty(message))
            return string.IsNullOrEmpty(trace) ? null : Read(trace!);

        var typeName = string.IsNullOrEmpty(type) ? "Exception" : type!;
        var parts = new ExceptionInfo(typeName, message ?? "", trace?.TrimEnd() ?? "");
        if (parts.Trace.StartsWith(parts.Summary, StringComparison.Ordinal))
            return parts with { Trace = parts.Trace.Substring(parts.Summary.Length).TrimStart('\r', '\n') };

        var whole = Read(parts.Trace);
        var isRepeated = whole.TypeName != "Exception"
            && whole.Message == parts.Message
            && whole.TypeName.EndsWith(parts.TypeName, StringComparison.Ordinal);
        return isRepeated ? whole : parts;
    }

    /// <summary>Whether a line is the first of an exception.</summary>
    public static bool Starts(string line)
    {
        var cursor = new Cursor(line);
        var type = TakeTypeName(ref cursor);
        return IsHeader(type, cursor);
    }

    /// <summary>Finds an exception at the end of an event's text, on a line of its own or after the message.</summary>
    /// <returns>Where it starts, or -1.</returns>
    public static int IndexIn(string text)
    {
        // The first header in the middle of a line, and where its frames start.
        var inLine = -1;
        var framesStart = -1;
        var searchFrom = 0;
        while (true)
        {
            var found = text.IndexOf("Exception", searchFrom, StringComparison.Ordinal);
            if (found < 0)
                break;

            var start = StartOfTypeName(text, found);
            var cursor = new Cursor(text) { Position = start };
            var type = TakeTypeName(ref cursor);
            searchFrom = Math.Max(found + 1, cursor.Position);
            if (!IsHeader(type, cursor))
                continue;

            if (framesStart >= 0 && start > framesStart)
                break;
            if (start > 0 && text[start - 1] == '\n')
                return start;
            if (inLine >= 0)
                continue;

            inLine = start;
            framesStart = IndexOfFrames(text, start);
        }

        // Without frames, a name in the middle of a line is part of the message.
        return framesStart >= 0 ? inLine : -1;
    }

    /// <summary>Puts the line breaks back into an exception that a one-line format has flattened.</summary>
    public static string Unflatten(string text)
    {
        if (text.Contains('\n'))
            return text;

        return text.Replace("    at ", "\n   at ")
            .Replace("  ---> ", "\n ---> ")
            .Replace("    --- End of inner", "\n   --- End of inner")
            .Replace(" --- End of stack trace", "\n--- End of stack trace");
    }

    private static int IndexOfFrames(string text, int start) => FrameSigns
        .Select(sign => text.IndexOf(sign, start, StringComparison.Ordinal))
        .Where(static index => index >= 0)
        .DefaultIfEmpty(-1)
        .Min();

    private static bool IsHeader(ReadOnlySpan<char> type, Cursor after)
    {
        SkipCode(ref after);
        var isFullName = type.IndexOf('.') > 0 && type[^1] != '.';
        var isException = type.EndsWith("Exception") || type.IndexOf("Exception`") >= 0;
        return isFullName && isException && (after.Sees(":") || after.Next is '\n' or '\0');
    }

    private static bool IsInName(char c) => char.IsLetterOrDigit(c) || c is '_' or '.' or '+';

    private static int StartOfTypeName(string text, int position)
    {
        while (position > 0 && IsInName(text[position - 1]))
            position--;
        return position;
    }

    private static ReadOnlySpan<char> TakeTypeName(ref Cursor cursor)
    {
        var rest = cursor.Rest;
        var length = 0;
        while (length < rest.Length && (IsInName(rest[length]) || rest[length] is '`' or '[' or ']' or ','))
            length++;
        return cursor.TakeCharacters(length);
    }

    // As in "SqlException (0x80131904): …".
    private static void SkipCode(ref Cursor cursor)
    {
        const int LongestCode = 64;
        if (!cursor.Sees(" ("))
            return;

        var nearby = cursor.Rest.Slice(0, Math.Min(LongestCode, cursor.Rest.Length));
        var end = nearby.IndexOfAny(')', '\n');
        if (end >= 0 && nearby[end] == ')')
            cursor.Position += end + 1;
    }
}
