using System.Data.Common;
using System.Text;
using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>Hides the literals and comments that only one dialect has, such as text in double quotes.</summary>
internal static class DialectLiterals
{
    public static SqlDialect DialectOf(DbCommand? command) => command?.GetType().Name.ToUpperInvariant() switch
    {
        "MYSQLCOMMAND" => SqlDialect.MySql,
        "ORACLECOMMAND" => SqlDialect.Oracle,
        "SQLITECOMMAND" => SqlDialect.Sqlite,
        _ => SqlDialect.Standard,
    };

    /// <summary>Puts a <c>?</c> for each such literal, and leaves the rest for <see cref="SqlMasking"/>.</summary>
    public static string Hide(string sql, SqlDialect dialect)
    {
        if (dialect == SqlDialect.Standard)
            return sql;

        var shown = new StringBuilder(sql.Length);
        var sqlite = default(SqliteQuotes);
        for (var at = 0; at < sql.Length;)
        {
            var token = dialect switch
            {
                SqlDialect.MySql => ReadMySql(sql, at),
                SqlDialect.Oracle => ReadOracle(sql, at),
                _ => sqlite.Read(sql, at),
            };
            at = token.End;
            if (token.Kind == SqlTokenKind.Comment)
                shown.Append(' ');
            else
                shown.Append(token.Kind == SqlTokenKind.Text ? "''" : token.In(sql));
        }

        return shown.ToString();
    }

    private static SqlToken ReadMySql(ReadOnlySpan<char> sql, int at) => sql[at] switch
    {
        '#' => new(SqlTokenKind.Comment, at, sql.Until(at, "\n")),
        '"' or '\'' => new(SqlTokenKind.Text, at, EndOfMySqlText(sql, at)),
        _ => SqlToken.At(sql, at),
    };

    private static int EndOfMySqlText(ReadOnlySpan<char> sql, int open)
    {
        for (var at = open + 1; at < sql.Length; at++)
        {
            if (sql[at] == sql[open])
                return at + 1;

            // The server's mode decides whether a backslash escapes a quote, so all the rest may be in a literal.
            if (sql[at] == '\\' && sql.At(++at) == sql[open])
                break;
        }

        return sql.Length;
    }

    // As in q'[it's]'.
    private static SqlToken ReadOracle(ReadOnlySpan<char> sql, int at)
    {
        if (!sql.HasInAnyCase(at, "q'") && !sql.HasInAnyCase(at, "nq'"))
            return SqlToken.At(sql, at);

        var open = sql.Until(at, "'") + 1;
        var closing = sql.At(open) switch { '[' => ']', '(' => ')', '{' => '}', '<' => '>', var same => same };
        var length = open < sql.Length ? sql[(open + 1)..].IndexOf([closing, '\'']) : -1;
        return new(SqlTokenKind.Text, at, length < 0 ? sql.Length : open + length + 3);
    }
}
