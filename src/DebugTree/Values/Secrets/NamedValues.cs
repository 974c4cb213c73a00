namespace DebugTree.Values;

/// <summary>
/// Finds the value of a secret's name inside a string: in a query, a form, a connection string, a command line, a
/// header line, JSON, XML or a record's text. What stands on both sides of the name tells which of them it is.
/// </summary>
internal readonly ref struct NamedValues
{
    private const int MaxNameLength = 100;
    private const string InName = "_-.";

    private readonly ReadOnlySpan<char> _text;
    private readonly int _start;
    private readonly int _end;

    private NamedValues(ReadOnlySpan<char> text, int start, int end)
    {
        _text = text;
        _start = start;
        _end = end;
    }

    private ReadOnlySpan<char> Name => _text.Between(_start, _end);

    private char Before => _text.At(_start - 1);

    private bool IsOption => Name is ['-', ..] && Before is '\0' or ' ' or '\t' or '\n' or '"' or '\'';

    private bool IsInQuery => Before is '?' or '&' or '#' || _text.Has(_start - 5, "&amp;");

    private bool IsPlainToken => Name.TrimStart('-').Equals("token".AsSpan(), StringComparison.OrdinalIgnoreCase);

    /// <param name="at">A place that may be inside a secret's name.</param>
    /// <param name="nameEnd">The end of the word there, so that no other place in it need be tried.</param>
    public static SecretRange? At(ReadOnlySpan<char> text, int at, out int nameEnd)
    {
        var near = text.Near(at, MaxNameLength);
        var start = text.SkipWordBack(at, InName, MaxNameLength);
        nameEnd = near.SkipWord(at, InName);
        if (nameEnd == at)
            return null;

        // An escape such as %26 or \n is no part of the name.
        var escapeLength = text.At(start - 1) switch { '%' => 2, '\\' when text[start] is 'n' or 't' => 1, _ => 0 };
        start = Math.Min(start + escapeLength, at);
        if (new NamedValues(text, start, nameEnd).Value() is { } value)
            return value;

        // A path of a configuration, as in Jwt:Key=…
        if (text.At(nameEnd) == ':' || text.At(start - 1) == ':')
        {
            var pathStart = text.SkipWordBack(start, InName + ":", MaxNameLength);
            var pathEnd = near.SkipWord(nameEnd, InName + ":");
            return text.At(pathEnd) is '=' or '"' ? new NamedValues(text, pathStart, pathEnd).Value() : null;
        }

        // A name of two words, as in Connection String=…
        var secondEnd = text.At(nameEnd) == ' ' ? near.SkipWord(nameEnd + 1) : nameEnd;
        if (secondEnd <= nameEnd + 1 || text.At(text.SkipSpaces(secondEnd)) is not ('=' or ':' or '"'))
            return null;

        var both = new NamedValues(text, start, secondEnd);
        return Masking.Names.Find(both.Name) == NameMatch.AtEnd ? both.Value() : null;
    }

    private SecretRange? Value()
    {
        // A form may name a field user[password].
        var after = _end + (_text.At(_end) == ']' ? 1 : _text.HasInAnyCase(_end, "%5D") ? 3 : 0);
        var next = _text.SkipSpaces(after);
        if (Before == '<' || (Before == ':' && _text.At(_text.SkipWordBack(_start - 1, "", 20) - 1) == '<'))
            return OfElement();

        return _text.At(next) switch
        {
            '=' => AfterEquals(next),
            '%' when _text.HasInAnyCase(next, "%3D") => OfInnerQuery(next),
            ':' => AfterColon(next + 1),
            '"' or '\'' or '\\' when next == after => AfterQuote(next),
            not ('-' or '\0' or '\r' or '\n') when next > after && IsOption && EndsAsOption() =>
                ValueEnds.OfWord(_text, next),
            _ => null,
        };
    }

    private NameMatch Match()
    {
        var match = Masking.Names.Find(Name);
        if (match != NameMatch.None || Before != ' ')
            return match;

        // A name of two words, as in Account Key=…
        var both = _text.Between(_text.SkipWordBack(_start - 1, "", MaxNameLength), _end);
        return Masking.Names.Find(both) == NameMatch.AtEnd ? NameMatch.AtEnd : NameMatch.None;
    }

    private bool EndsAsOption() => Match() == NameMatch.AtEnd || IsPlainToken;

    private SecretRange? AfterEquals(int equals)
    {
        // Source code compares, or has a lambda.
        if (_text.At(equals + 1) is '=' or '>' && _text.At(equals + 2) == ' ')
            return null;

        var start = _text.SkipSpaces(equals + 1);
        var isSpaced = equals > _end && start > equals + 1;
        if (IsInQuery && !isSpaced)
        {
            var isSecret = Match() != NameMatch.None || SecretNames.IsSecretInUrlOnly(Name);
            return isSecret ? ValueEnds.OfQueryValue(_text, equals + 1) : null;
        }

        if (Match() == NameMatch.None && !(IsPlainToken && !isSpaced && IsTokenOfSettings(start)))
            return null;
        if (IsOption)
            return ValueEnds.OfWord(_text, start);
        if (!isSpaced)
            return ValueEnds.OfSetting(_text, start, isInSentence: Before == ' ' && _text.At(_start - 2) != ';');

        // In SQL, that is a parameter.
        var isMember = _text.Has(_start - 2, "{ ") || _text.Has(_start - 2, ", ");
        return _text.At(start) == '@' && !isMember ? null : ValueEnds.OfAssignment(_text, start, isMember);
    }

    // On its own, token=… is as likely to be a parser's.
    private bool IsTokenOfSettings(int value)
    {
        if (IsOption || Before == ';')
            return true;

        var end = _text.Near(value, TextMasking.Lookahead).SkipWord(value, "-._~+/=%");
        var isAlone = Before is '\0' or '\n' or ',';
        return isAlone && end - value >= 6 && (_text.At(end) is '&' or ';' || !_text.Between(value, end).IsPlainWord());
    }

    // A value such as ReturnUrl's is a URL with a query of its own.
    private SecretRange? OfInnerQuery(int equals)
    {
        if (Match() == NameMatch.None && !SecretNames.IsSecretInUrlOnly(Name))
            return null;

        var start = _text.SkipWordBack(_start, "%-._~+/", TextMasking.Lookahead);
        return ValueEnds.OfQueryValue(_text, _text.At(start - 1) == '=' ? start : equals + 3);
    }

    // Prose and stack traces have colons too, so here a name has to end in its secret word.
    private SecretRange? AfterColon(int afterColon)
    {
        var start = _text.SkipSpaces(afterColon);
        if (_text.At(afterColon) == ':' || _text.Has(afterColon, "//"))
            return null;
        if (IsOption)
            return EndsAsOption() ? ValueEnds.OfWord(_text, start) : null;

        var match = Match();
        var hasHyphen = Name.IndexOf('-') > 0 && Name.IndexOf('.') < 0
            && (char.IsUpper(Name[0]) || Name is ['x', '-', ..]);
        var isHeader = hasHyphen
            ? match != NameMatch.None || SecretNames.IsSecretInUrlOnly(Name)
            : match == NameMatch.AtEnd && (EndsWith("authorization") || EndsWith("cookie"));
        if (isHeader)
            return ValueEnds.OfHeader(_text, start, Before);

        // Without a space, it may be a path of a configuration, as ConnectionStrings:Default is.
        if (match != NameMatch.AtEnd || (start == afterColon && IsPathAfter(start)))
            return null;
        return ValueEnds.OfLabelled(_text, start, isOnOwnLine: IsAfterLineBreak());
    }

    private bool IsPathAfter(int start)
    {
        var end = _text.Near(start, MaxNameLength).SkipWord(start);
        return char.IsUpper(_text.At(start)) && (Name is [.., 's'] || _text.At(end) is '=' or ':' || EndsWith("jwt"));
    }

    private bool EndsWith(string word) => Name.EndsWith(word.AsSpan(), StringComparison.OrdinalIgnoreCase);

    private bool IsAfterLineBreak() => _text.Slice(0, _start).TrimEnd(' ') is [.., '\n'];

    // JSON, which may itself be inside a JSON string, or a name beside its value, as in key="password" value="…".
    private SecretRange? AfterQuote(int quote)
    {
        var after = quote;
        while (_text.At(after) == '\\')
            after++;
        if (_text.At(after) is not ('"' or '\''))
            return null;

        var next = _text.SkipWhiteSpace(after + 1);
        if (_text.At(next) == ',')
            next = _text.SkipWhiteSpace(next + 1);
        if (_text.HasInAnyCase(next, "value="))
            return Match() == NameMatch.None ? null : ValueEnds.OfWord(_text, next + "value=".Length);
        if (_text.HasInAnyCase(next, "\"value\""))
            next = _text.SkipWhiteSpace(next + "\"value\"".Length);

        if (_text.At(next) != ':' || Match() == NameMatch.None)
            return null;
        return ValueEnds.OfJson(_text, _text.SkipWhiteSpace(next + 1));
    }

    private SecretRange? OfElement() =>
        _text.At(_end) is '>' or ' ' or '\r' or '\n' && Match() != NameMatch.None
            ? ValueEnds.OfElement(_text, _text.SkipWordBack(_start, ":", 21), _end)
            : null;
}
