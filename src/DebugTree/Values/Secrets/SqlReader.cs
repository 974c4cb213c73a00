namespace DebugTree.Values;

/// <summary>Reads a statement's tokens in order, with the literals and comments that only its dialect has.</summary>
internal struct SqlReader(SqlDialect dialect)
{
    private SqliteQuotes _sqlite;
    private SqlToken _latest;
    private SqlToken _beforePrevious;

    /// <summary>The token before the one that was last read, apart from spaces and comments.</summary>
    public SqlToken Previous { get; private set; }

    /// <summary>Whether the text that was last read is in double quotes, where a column is far more usual.</summary>
    public readonly bool IsLikelyColumn => _sqlite.IsLikelyColumn;

    public SqlToken Read(ReadOnlySpan<char> sql, int at)
    {
        var token = dialect switch
        {
            SqlDialect.MySql => ReadMySql(sql, at),
            SqlDialect.Oracle => ReadOracle(sql, at),
            SqlDialect.Sqlite => _sqlite.Read(sql, at),
            _ => SqlToken.At(sql, at),
        };
        if (token.Kind is SqlTokenKind.Space or SqlTokenKind.Comment)
            return token;

        _beforePrevious = Previous;
        Previous = _latest;
        _latest = token;
        return token.Kind != SqlTokenKind.Text && IsPasswordAsName(sql, token) ? token.AsText() : token;
    }

    private static SqlToken ReadMySql(ReadOnlySpan<char> sql, int at) => sql[at] switch
    {
        '#' => new(SqlTokenKind.Comment, at, sql.Until(at, "\r\n")),
        '"' or '\'' => new(SqlTokenKind.Text, at, EndOfMySqlText(sql, at), Margin: 1),
        _ => SqlToken.At(sql, at),
    };

    private static int EndOfMySqlText(ReadOnlySpan<char> sql, int open)
    {
        var quote = sql[open];
        for (var at = open + 1; at < sql.Length; at++)
        {
            var next = sql.At(at + 1);
            if (sql[at] == quote && next != quote)
                return at + 1;

            // The server's mode decides whether a backslash escapes a quote, so all the rest may be in a literal.
            if (sql[at] == '\\' && next == quote)
                break;
            if (sql[at] == '\\' || sql[at] == quote)
                at++;
        }

        return sql.Length;
    }

    // As in q'[it's]'. The q is a word of its own, like the N of N'text'.
    private readonly SqlToken ReadOracle(ReadOnlySpan<char> sql, int at)
    {
        var hasOwnQuotes = sql[at] == '\'' && _latest.End == at && _latest.IsAny(sql, "q", "nq");
        if (!hasOwnQuotes)
            return SqlToken.At(sql, at);

        var open = at + 1;
        var closing = sql.At(open) switch { '[' => ']', '(' => ')', '{' => '}', '<' => '>', var same => same };
        var length = open < sql.Length ? sql.Slice(open + 1).IndexOf($"{closing}'".AsSpan()) : -1;
        return new(SqlTokenKind.Text, at, length < 0 ? sql.Length : open + length + 3, Margin: 1);
    }

    // Oracle writes a password as an identifier. The three words start another form of the clause.
    private readonly bool IsPasswordAsName(ReadOnlySpan<char> sql, SqlToken token) =>
        (token.Kind == SqlTokenKind.Word || sql[token.Start] == '"')
        && Previous.IsAny(sql, "BY")
        && _beforePrevious.IsAny(sql, "IDENTIFIED")
        && !token.IsAny(sql, "PASSWORD", "RANDOM", "VALUES");
}
