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

    private bool IsInQuery => Before is '?' or '&' or '#' || _text.Has(_start - 5, "&amp;") || IsFirstOfForm;

    private bool IsFirstOfForm =>
        _start == 0 && _text.Near(_end, TextMasking.Lookahead).Until(_end, "&; \r\n") is var end
        && _text.At(end) == '&' && ValueEnds.StartsPair(_text, end + 1);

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
        var after = _end;
        if (_text.At(_end) == ']')
            after++;
        else if (_text.HasInAnyCase(_end, "%5D"))
            after += 3;

        var next = _text.SkipSpaces(after);
        if (Before == '<' || (Before == ':' && _text.At(_text.SkipWordBack(_start - 1, "", 20) - 1) == '<'))
            return OfElement();

        return _text.At(next) switch
        {
            '=' => AfterEquals(next),
            '{' => OfSecretType(next),
            ',' when Before == '[' => OfPair(_text.SkipSpaces(next + 1)),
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

        var isSecretHere = isSpaced ? IsKeyOfRecord() : IsPlainToken && IsTokenOfSettings(start);
        if (Match() == NameMatch.None && !isSecretHere)
            return null;
        if (IsOption)
            return ValueEnds.OfWord(_text, start);
        if (!isSpaced)
            return ValueEnds.OfSetting(_text, start, isInSentence: Before == ' ' && _text.At(_start - 2) != ';');

        // In SQL, that is a parameter.
        var isMember = _text.Has(_start - 2, "{ ") || _text.Has(_start - 2, ", ");
        return _text.At(start) == '@' && !isMember ? null : ValueEnds.OfAssignment(_text, start, isMember);
    }

    // A record's own text, as in JwtOptions { Issuer = me, Key = … }
    private bool IsKeyOfRecord()
    {
        var from = Math.Max(0, _start - TextMasking.Lookahead);
        if (Name is not "Key" || _text.Between(from, _start).LastIndexOf(" { ".AsSpan()) is not (>= 0 and var brace))
            return false;

        var type = _text.Between(_text.SkipWordBack(from + brace, "", MaxNameLength), from + brace);
        return SecretNames.IsKeyOfSettings(type.ToString(), "Key");
    }

    // As in ApiKey { Text = … }
    private SecretRange? OfSecretType(int brace)
    {
        var member = _text.Has(brace, "{ Text = ") ? "{ Text = " : "{ Value = ";
        return _text.Has(brace, member) && Match() == NameMatch.AtEnd
            ? ValueEnds.OfAssignment(_text, brace + member.Length, isMember: true)
            : null;
    }

    // A KeyValuePair's own text, as in [Password, …]. A list of names is made of plain words.
    private SecretRange? OfPair(int start)
    {
        var end = _text.Near(start, TextMasking.Lookahead).Until(start, "],\r\n");
        var isPair = _text.At(end) == ']' && !_text.Between(start, end).IsPlainWord();
        return isPair && Match() == NameMatch.AtEnd ? new SecretRange(start, end) : null;
    }

    // A parser's token is a word, a number or a sign. A credential mixes digits and letters.
    private SecretRange? IfCredential(SecretRange? value)
    {
        if (value is not { } range || range.End - range.Start < 8)
            return null;

        var text = _text.Between(range.Start, range.End).Near(0, MaxNameLength);
        var changes = 0;
        for (var i = 1; i < text.Length; i++)
            changes += char.IsDigit(text[i - 1]) && char.IsLetter(text[i]) ? 1 : 0;
        return changes >= 2 && text.SkipWord(0, "-._~+/=") == text.Length && !text.Has(0, "0x") ? value : null;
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
        if (start == afterColon && IsPathAfter(start))
            return null;
        if (IsPlainToken)
            return IfCredential(ValueEnds.OfWord(_text, start));

        var holdsSecret = match == NameMatch.AtEnd
            || (match == NameMatch.Inside && (EndsWith("hash") || EndsWith("value") || EndsWith("text")));
        return holdsSecret ? ValueEnds.OfLabelled(_text, start, isOnOwnLine: StartsLine(start)) : null;
    }

    private bool IsPathAfter(int start)
    {
        var end = _text.Near(start, MaxNameLength).SkipWord(start);
        return char.IsUpper(_text.At(start)) && (Name is [.., 's'] || _text.At(end) is '=' or ':' || EndsWith("jwt"));
    }

    private bool EndsWith(string word) => Name.EndsWith(word.AsSpan(), StringComparison.OrdinalIgnoreCase);

    // A text of one line may be a short message, as "password: wrong" is.
    private bool StartsLine(int value) => _text.Slice(0, _start).TrimEnd(' ') switch
    {
        [] => _start > 0 || _text.Near(value, 10).SkipWord(value) == value + 10 || _text.Slice(value).IndexOf('\n') > 0,
        var before => before is [.., '\n'],
    };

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

        if (_text.At(next) != ':')
            return null;

        var value = _text.SkipWhiteSpace(next + 1);
        if (IsPlainToken)
            return IfCredential(ValueEnds.Quoted(_text, value, isJson: true));
        return Match() == NameMatch.None ? null : ValueEnds.OfJson(_text, value);
    }

    private SecretRange? OfElement() =>
        _text.At(_end) is '>' or ' ' or '\r' or '\n' && Match() != NameMatch.None
            ? ValueEnds.OfElement(_text, _text.SkipWordBack(_start, ":", 21), _end)
            : null;
}
