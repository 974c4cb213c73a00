namespace DebugTree.Values;

/// <summary>Where a secret's value ends in each syntax. An unterminated one ends with the text.</summary>
internal static class ValueEnds
{
    private const string LineEnds = "\r\n";
    private const string Blanks = " \t" + LineEnds;

    public static SecretRange OfQueryValue(ReadOnlySpan<char> text, int start)
    {
        if (Quoted(text, start) is { } quoted)
            return quoted;

        // A space ends a URL in a sentence. If another pair follows, it is a space that was not escaped.
        var end = EndOfBare(text, start, "&#" + Blanks);
        var next = text.At(end) == ' ' ? text.Near(end, 200).Until(end, "&?=" + LineEnds) : end;
        return new(start, text.At(next) == '&' && StartsPair(text, next + 1) ? next : end);
    }

    /// <summary>An argument of a command, or an attribute's value.</summary>
    public static SecretRange OfWord(ReadOnlySpan<char> text, int start) =>
        Quoted(text, start) ?? new(start, EndOfBare(text, start, Blanks));

    /// <summary>A value in a connection string or a form, which may have spaces, or in a sentence.</summary>
    public static SecretRange OfSetting(ReadOnlySpan<char> text, int start, bool isInSentence)
    {
        if (Quoted(text, start) is { } quoted)
            return quoted;
        if (text.At(start) == '{')
            return new(start, EndOfBraces(text, start));

        var near = text.Near(start, 200);
        var endsAtSpace = isInSentence && near.At(near.Until(start, ";" + LineEnds)) != ';';
        for (var at = start; ; at++)
        {
            at = EndOfBare(text, at, "&, ;" + LineEnds);
            var goesOn = text.At(at) switch
            {
                '&' or ',' => !StartsPair(text, text.SkipSpaces(at + 1)),
                ' ' => !endsAtSpace && !StartsPair(text, at + 1) && !text.Has(at, " --"),
                _ => false,
            };
            if (!goesOn)
                return new(start, at);
        }
    }

    /// <summary>What follows <c>name = </c>, in a record's text, a configuration file or code.</summary>
    public static SecretRange OfAssignment(ReadOnlySpan<char> text, int start, bool isMember)
    {
        if (Quoted(text, start) is { } quoted)
            return quoted;

        var depth = 0;
        var at = start;
        for (; at < text.Length; at++)
        {
            if (!isMember && text[at] is ';' or '\r' or '\n')
                break;
            if (text.Has(at, " { "))
                depth++;
            if (depth == 0 && text.Has(at, ", ") && StartsPair(text, at + 2))
                break;

            var endsObject = text.Has(at, " }") && text.At(at + 2) is '\0' or ',' or ' ' or ')' or ']' or '\r' or '\n';
            if (endsObject && --depth < 0)
                break;
        }

        return new(start, at);
    }

    /// <summary>The rest of the line, or of the quotes that the header is in.</summary>
    public static SecretRange OfHeader(ReadOnlySpan<char> text, int start, char beforeName)
    {
        var end = text.Until(start, beforeName is '"' or '\'' ? LineEnds + beforeName : LineEnds);
        return new(start, end);
    }

    /// <summary>What follows <c>name: </c>, unless it reads as a sentence, as "password: wrong" does.</summary>
    public static SecretRange? OfLabelled(ReadOnlySpan<char> text, int start, bool isOnOwnLine)
    {
        if (Quoted(text, start) is { } quoted)
            return quoted;

        var end = EndOfBare(text.Near(start, 40), start, Blanks);
        var word = text.Between(start, end).TrimEnd(".,;:)".AsSpan());
        if (word is ['{' or '[' or '('] || (word.IsPlainWord() && !isOnOwnLine))
            return null;

        end = EndOfBare(text, start, isOnOwnLine ? LineEnds : Blanks);
        return new(start, text.At(end - 1) is ',' or ';' ? end - 1 : end);
    }

    public static SecretRange? OfJson(ReadOnlySpan<char> text, int start)
    {
        if (Quoted(text, start, isJson: true) is { } quoted)
            return quoted;
        if (text.Has(start, "null") || text.Has(start, "true") || text.Has(start, "false"))
            return null;

        // A message may quote a name before a colon too.
        var isContainer = text.At(start) is '{' or '[';
        if (!isContainer && !char.IsDigit(text.At(start)) && text.At(start) != '-')
            return OfLabelled(text, start, isOnOwnLine: false);
        return new(start, isContainer ? EndOfBraces(text, start) : text.SkipWord(start, "+-."), NeedsQuotes: true);
    }

    /// <summary>The content of the XML element with this name.</summary>
    public static SecretRange? OfElement(ReadOnlySpan<char> text, int nameStart, int nameEnd)
    {
        var tagEnd = text.Near(nameEnd, TextMasking.Lookahead).Until(nameEnd, "<>");
        if (text.At(tagEnd) != '>' || text[tagEnd - 1] == '/')
            return null;

        var start = tagEnd + 1;
        var content = text.Near(start, 8 * TextMasking.Lookahead).Slice(start);
        var length = content.IndexOf(("</" + text.Between(nameStart, nameEnd).ToString()).AsSpan());
        if (length >= 0)
            return new(start, start + length);

        // Without an end tag, it may be List<Secret>, a compiler's name in a stack trace, or "login <user> <password>
        // [host]".
        var isAfterMarkup = text.At(nameStart - 2) is '\0' or '>' or ' ' or '\t' or '\n' or '"';
        if (!isAfterMarkup || text.At(start) == ' ' || text.At(start + 1) == '_')
            return null;

        var isCutShort = content.Length >= TextMasking.Lookahead / 2;
        return new(start, text.Until(start, isCutShort ? "<" : "<" + Blanks));
    }

    /// <summary>What is inside the quotes there, which may be escaped themselves; null if there are none.</summary>
    public static SecretRange? Quoted(ReadOnlySpan<char> text, int open, bool isJson = false)
    {
        var escapes = 0;
        while (text.At(open + escapes) == '\\')
            escapes++;
        var quote = text.At(open + escapes);
        if (quote is not ('"' or '\''))
            return null;

        var start = open + escapes + 1;
        var run = 0;
        for (var at = start; at < text.Length; at++)
        {
            // Each level of nesting doubles the backslashes, and adds one before a quote.
            if (text[at] == quote && run % ((2 * escapes) + 2) == escapes)
            {
                // SQL and connection strings double a quote to escape it.
                if (isJson || text.At(at + 1) != quote)
                    return new(start, at - escapes);
                at++;
            }

            run = text[at] == '\\' ? run + 1 : 0;
        }

        return new(start, text.Length);
    }

    public static bool StartsPair(ReadOnlySpan<char> text, int start)
    {
        var end = text.Near(start, 60).SkipWord(start, "_-.[]%");
        return end > start && text.At(text.SkipSpaces(end)) == '=' && text.At(end + 1) is not ('\0' or ';');
    }

    // A value without quotes also ends with the JSON string or the XML that it is inside.
    private static int EndOfBare(ReadOnlySpan<char> text, int start, string ends)
    {
        for (var at = start; at < text.Length; at++)
        {
            var endsOuter = text[at] switch
            {
                '"' or '\'' => text.At(at + 1) is '\0' or ',' or '}' or ']' or ')' or '>' or '/' or ' ' or '\r' or '\n',
                '<' => text.At(at + 1) == '/',
                _ => false,
            };
            if (endsOuter || ends.Contains(text[at]))
                return at;
        }

        return text.Length;
    }

    private static int EndOfBraces(ReadOnlySpan<char> text, int open)
    {
        var depth = 0;
        for (var at = open; at < text.Length; at++)
        {
            if (text[at] is '"' or '\\' && Quoted(text, at, isJson: true) is { } quoted)
                at = text.Until(quoted.End, "\"'");
            else if (text[at] is '{' or '[')
                depth++;
            else if (text[at] is '}' or ']' && --depth <= 0 && !IsEscapedBrace(text, open, at))
                return at + 1;
        }

        return text.Length;
    }

    // ODBC doubles a closing brace inside a value.
    private static bool IsEscapedBrace(ReadOnlySpan<char> text, int open, int brace) =>
        text.At(open - 1) == '=' && text.At(brace + 1) is not ('\0' or ';' or ' ' or '"' or '\r' or '\n');
}
