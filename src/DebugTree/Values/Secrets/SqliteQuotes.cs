namespace DebugTree.Values;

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
    private Clause _clause;
    private int _depth;
    private bool _nameFollows;

    private enum Clause
    {
        Other,
        InsertColumns,
        InsertValues,
        TableDefinition,
    }

    /// <summary>Whether the last text is in double quotes, and alone in a list of results or definitions.</summary>
    public bool IsLikelyColumn { get; private set; }

    public SqlToken Read(ReadOnlySpan<char> sql, int at)
    {
        var token = SqlToken.At(sql, at);
        if (token.Kind is SqlTokenKind.Space or SqlTokenKind.Comment)
            return token;

        IsLikelyColumn = false;
        if (sql[at] == '"')
            token = ReadQuoted(sql, token);

        Note(sql, token);
        return token;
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

    private SqlToken ReadQuoted(ReadOnlySpan<char> sql, SqlToken token)
    {
        while (sql.At(token.End) == '"')
            token = token with { End = SqlToken.At(sql, token.End).End };

        // An unknown database may take a backslash for an escape, so all up to the last quote may be in a literal.
        if (sql.Has(token.End - 2, "\\\""))
            return (token with { End = sql.LastIndexOf('"') + 1 }).AsText();

        var next = sql.SkipWhiteSpace(token.End);
        if (IsName(sql, next))
            return token;

        IsLikelyColumn = IsAloneInList(sql, next);
        return token.AsText();
    }

    private readonly bool IsName(ReadOnlySpan<char> sql, int next)
    {
        var isAssigned = _previous.IsAny(sql, ",") && sql.At(next) == '=';
        return _nameFollows || _clause == Clause.InsertColumns || isAssigned || sql.At(next) == '.'
            || IsComparedWithValue(sql, next);
    }

    private readonly bool IsAloneInList(ReadOnlySpan<char> sql, int next)
    {
        if (_clause == Clause.TableDefinition)
            return _depth == 1 && _previous.IsAny(sql, "(", ",");

        var endsItem = next >= sql.Length || sql[next] is ',' or ';' || sql.HasInAnyCase(next, "FROM");
        return _clause == Clause.Other && _depth == 0 && _previous.IsAny(sql, "SELECT", "DISTINCT", ",") && endsItem;
    }

    private void Note(ReadOnlySpan<char> sql, SqlToken token)
    {
        // IS DISTINCT FROM compares, and VACUUM INTO takes a path.
        var isBeforeName = token.IsAny(sql, BeforeName) && !_previous.IsAny(sql, "DISTINCT", "VACUUM");
        _nameFollows = isBeforeName || token.IsAny(sql, ".");
        _clause = ClauseAfter(sql, token);
        if (token.IsAny(sql, "("))
            _depth++;
        else if (token.IsAny(sql, ")"))
            _depth--;
        _previous = token;
    }

    private readonly Clause ClauseAfter(ReadOnlySpan<char> sql, SqlToken token)
    {
        if (_nameFollows && token.IsAny(sql, "INTO"))
            return Clause.InsertColumns;
        if (_clause == Clause.InsertColumns && (token.IsAny(sql, ")") || token.IsAny(sql, AfterInsertColumns)))
            return Clause.InsertValues;
        if (token.IsAny(sql, "TABLE"))
            return Clause.TableDefinition;
        return token.IsAny(sql, ";", "RETURNING") ? Clause.Other : _clause;
    }
}
