namespace DebugTree.Values;

/// <summary>A piece of a SQL statement. It is read without knowing the dialect.</summary>
/// <param name="Margin">The length of the quote at each end of a text literal.</param>
internal readonly record struct SqlToken(SqlTokenKind Kind, int Start, int End, int Margin = 0)
{
    public static SqlToken At(ReadOnlySpan<char> sql, int at)
    {
        var next = sql.At(at + 1);
        return sql[at] switch
        {
            '\'' => new(SqlTokenKind.Text, at, EndOfText(sql, at), Margin: 1),
            '"' or '`' => new(SqlTokenKind.Name, at, EndOf(sql, at + 1, sql.Slice(at, 1))),
            '[' when IsBracketedName(sql, at) => new(SqlTokenKind.Name, at, EndOf(sql, at + 1, "]".AsSpan())),
            '-' when next == '-' => new(SqlTokenKind.Comment, at, sql.Until(at, "\r\n")),
            '/' when next == '*' => new(SqlTokenKind.Comment, at, EndOfComment(sql, at)),
            '$' when DollarQuoted(sql, at) is { } text => text,
            '$' or '@' or '?' => new(SqlTokenKind.Name, at, sql.SkipWord(at + 1, "_")),
            '.' when char.IsDigit(next) => new(SqlTokenKind.Number, at, EndOfNumber(sql, at)),
            >= '0' and <= '9' => new(SqlTokenKind.Number, at, EndOfNumber(sql, at)),
            var first when char.IsWhiteSpace(first) => new(SqlTokenKind.Space, at, sql.SkipWhiteSpace(at)),
            var first when char.IsLetter(first) || first == '_' => new(SqlTokenKind.Word, at, sql.SkipWord(at, "_$")),
            _ => new(SqlTokenKind.Symbol, at, at + 1),
        };
    }

    public ReadOnlySpan<char> In(ReadOnlySpan<char> sql) => sql.Between(Start, End);

    /// <summary>Whether it is one of these words or symbols, in any case.</summary>
    public bool IsAny(ReadOnlySpan<char> sql, params ReadOnlySpan<string> words)
    {
        foreach (var word in words)
        {
            if (In(sql).Equals(word.AsSpan(), StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    /// <summary>A word or a quoted name, taken for a text literal.</summary>
    public SqlToken AsText() => this with { Kind = SqlTokenKind.Text, Margin = Kind == SqlTokenKind.Name ? 1 : 0 };

    /// <summary>The place after the closing text, or the statement's end if there is none.</summary>
    private static int EndOf(ReadOnlySpan<char> sql, int from, ReadOnlySpan<char> closing)
    {
        var found = sql.Slice(from).IndexOf(closing);
        return found < 0 ? sql.Length : from + found + closing.Length;
    }

    private static int EndOfText(ReadOnlySpan<char> sql, int open)
    {
        var close = sql.Until(open + 1, "'");
        while (close < sql.Length)
        {
            // A backslash escapes the quote in some dialects only. Up to the last quote, all may be in a literal.
            if (sql[close - 1] == '\\' && !IsEscapeClause(sql, open))
                return sql.LastIndexOf('\'') + 1;
            if (sql.At(close + 1) != '\'')
                return close + 1;
            close = sql.Until(close + 2, "'");
        }

        return sql.Length;
    }

    // EF Core writes LIKE @p ESCAPE '\', with an N before the quote for SQL Server.
    private static bool IsEscapeClause(ReadOnlySpan<char> sql, int open) =>
        sql.Has(open, @"'\'")
        && sql.At(open + 3) != '\''
        && (sql.HasInAnyCase(open - 7, "ESCAPE ") || sql.HasInAnyCase(open - 8, "ESCAPE N"));

    private static int EndOfComment(ReadOnlySpan<char> sql, int open)
    {
        var end = EndOf(sql, open + 2, "*/".AsSpan());

        // Comments nest in some dialects only.
        var mayNest = sql.Between(open + 2, end).IndexOf("/*".AsSpan()) >= 0;
        return mayNest ? Math.Max(end, sql.LastIndexOf("*/".AsSpan()) + 2) : end;
    }

    private static int EndOfNumber(ReadOnlySpan<char> sql, int start)
    {
        var end = sql.SkipWord(start, "._");
        var hasSignedExponent = sql[end - 1] is 'e' or 'E' && sql.At(end) is '+' or '-';
        return hasSignedExponent && char.IsDigit(sql.At(end + 1)) ? sql.SkipWord(end + 1) : end;
    }

    // In PostgreSQL, brackets after a word or a value hold an array's items or an index.
    private static bool IsBracketedName(ReadOnlySpan<char> sql, int open)
    {
        var followsValue = char.IsLetterOrDigit(sql.At(open - 1))
            || sql.At(open - 1) is '"' or ')' or '[' or ']'
            || sql.HasInAnyCase(open - 6, "ARRAY ");
        return !followsValue && (char.IsLetter(sql.At(open + 1)) || sql.At(open + 1) is '_' or '#');
    }

    /// <summary>PostgreSQL's <c>$$text$$</c> or <c>$tag$text$tag$</c>; null for a parameter.</summary>
    private static SqlToken? DollarQuoted(ReadOnlySpan<char> sql, int open)
    {
        var tagEnd = sql.SkipWord(open + 1, "_");
        if (sql.At(tagEnd) != '$' || char.IsDigit(sql.At(open + 1)))
            return null;

        var quote = sql.Between(open, tagEnd + 1);
        return new SqlToken(SqlTokenKind.Text, open, EndOf(sql, tagEnd + 1, quote), quote.Length);
    }
}
