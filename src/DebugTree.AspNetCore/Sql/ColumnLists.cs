using System.Text;
using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>Shortens the lists after SELECT and SET, which would push the table and the WHERE off the line.</summary>
internal static class ColumnLists
{
    private const int MaxSelectLength = 40;

    // What an UPDATE sets tells more than what a SELECT reads.
    private const int MaxSetLength = 100;

    private static readonly string[] ListEnds =
        ["FROM", "WHERE", "INTO", "OUTPUT", "RETURNING", "UNION", "INTERSECT", "EXCEPT", "ORDER", "LIMIT", "SELECT"];

    /// <summary>Keeps each long list's first column, and counts the others.</summary>
    public static string Shorten(string sql)
    {
        StringBuilder? shown = null;
        var copied = 0;
        var cuts = new Stack<ColumnRange>();
        for (var at = 0; at < sql.Length;)
        {
            var token = SqlToken.At(sql, at);
            at = token.End;
            if (FindCut(sql, token) is { } found)
                cuts.Push(found);
            if (!cuts.TryPeek(out var cut) || cut.Start != token.Start)
                continue;

            shown ??= new StringBuilder();
            shown.Append(sql, copied, cut.Start - copied).Append(", … ").Append(cut.Columns).Append(" more");
            cuts.Pop();
            copied = cut.End;
            at = cut.End;
        }

        return shown?.Append(sql, copied, sql.Length - copied).ToString() ?? sql;
    }

    private static ColumnRange? FindCut(string sql, SqlToken keyword)
    {
        var isSelect = IsWord(sql, keyword, "SELECT");
        if (!isSelect && !IsWord(sql, keyword, "SET"))
            return null;

        var list = ReadList(sql, keyword.End);
        var isLong = list.End - keyword.End > (isSelect ? MaxSelectLength : MaxSetLength);
        return isLong && list.Columns > 1 ? list : null;
    }

    private static ColumnRange ReadList(string sql, int start)
    {
        var list = new ColumnRange(Start: 0, End: start, Columns: 0);
        var depth = 0;
        var previous = default(SqlToken);
        for (var at = start; at < sql.Length;)
        {
            var token = SqlToken.At(sql, at);
            at = token.End;
            if (token.Kind == SqlTokenKind.Space)
                continue;

            var symbol = token.Kind == SqlTokenKind.Symbol ? sql[token.Start] : '\0';
            if (depth == 0 && (symbol is ')' or ';' || EndsList(sql, token, previous)))
                break;

            if (symbol is '(' or '[')
                depth++;
            else if (symbol is ')' or ']')
                depth--;
            else if (symbol == ',' && depth == 0)
                list = list with { Start = list.Columns == 0 ? token.Start : list.Start, Columns = list.Columns + 1 };
            list = list with { End = token.End };
            previous = token;
        }

        return list;
    }

    // Neither a.Order nor IS DISTINCT FROM ends it.
    private static bool EndsList(string sql, SqlToken token, SqlToken previous) =>
        token.Kind == SqlTokenKind.Word
        && previous.In(sql) is not "."
        && !IsWord(sql, previous, "DISTINCT")
        && Array.Exists(ListEnds, word => IsWord(sql, token, word));

    private static bool IsWord(string sql, SqlToken token, string word) =>
        token.Kind == SqlTokenKind.Word && token.In(sql).Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>The columns after a list's first, from the comma before them.</summary>
    private readonly record struct ColumnRange(int Start, int End, int Columns);
}
