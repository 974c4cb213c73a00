using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>
/// Reads a SQLite statement's tokens in order. SQLite takes double quotes for a text if no column has that name, so
/// they count as a name here only where a text makes no sense.
/// </summary>
internal struct SqliteQuotes
{
    private static readonly string[] BeforeName =
        ["FROM", "JOIN", "INTO", "UPDATE", "TABLE", "INDEX", "EXISTS", "AS", "SET", "BY", "RETURNING", "COLLATE"];

    private static readonly string[] AfterInsertColumns = ["VALUES", "SELECT", "WITH", "DEFAULT"];

    private SqlToken _previous;
    private bool _nameFollows;
    private bool _isInInsertColumns;

    public SqlToken Read(ReadOnlySpan<char> sql, int at)
    {
        var token = SqlToken.At(sql, at);
        if (token.Kind is SqlTokenKind.Space or SqlTokenKind.Comment)
            return token;

        if (sql[at] == '"')
        {
            while (sql.At(token.End) == '"')
                token = token with { End = SqlToken.At(sql, token.End).End };
            if (!IsName(sql, token))
                token = token with { Kind = SqlTokenKind.Text };
        }

        Note(sql, token);
        return token;
    }

    private static bool IsAny(ReadOnlySpan<char> text, params ReadOnlySpan<string> words)
    {
        foreach (var word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    // As in "Id" = @p0 and "Title" IS NULL.
    private static bool IsComparedWithValue(ReadOnlySpan<char> sql, int next)
    {
        if (sql.HasInAnyCase(next, "IS NULL") || sql.HasInAnyCase(next, "IS NOT NULL"))
            return true;

        var end = next;
        while (sql.At(end) is '=' or '<' or '>' or '!')
            end++;
        return end > next && sql.At(sql.SkipWhiteSpace(end)) is '@' or ':' or '$' or '?' or '\'' or (>= '0' and <= '9');
    }

    private readonly bool IsName(ReadOnlySpan<char> sql, SqlToken token)
    {
        var next = sql.SkipWhiteSpace(token.End);
        var isAssigned = _previous.In(sql) is "," && sql.At(next) == '=';
        return _nameFollows || _isInInsertColumns || isAssigned || sql.At(next) == '.'
            || IsComparedWithValue(sql, next);
    }

    private void Note(ReadOnlySpan<char> sql, SqlToken token)
    {
        var text = token.In(sql);
        var previous = _previous.In(sql);

        // IS DISTINCT FROM compares, and VACUUM INTO takes a path.
        _nameFollows = text is "." || (IsAny(text, BeforeName) && !IsAny(previous, "DISTINCT", "VACUUM"));
        if (_nameFollows && IsAny(text, "INTO"))
            _isInInsertColumns = true;
        else if (text is ")" or ";" || IsAny(text, AfterInsertColumns))
            _isInInsertColumns = false;
        _previous = token;
    }
}
