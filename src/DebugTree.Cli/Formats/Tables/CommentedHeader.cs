using System.Text.RegularExpressions;

namespace DebugTree.Cli;

/// <summary>Finds a header that is written as a comment, as in <c># id,name,parent</c>.</summary>
internal static partial class CommentedHeader
{
    private const int MaxComments = 20;

    /// <returns>The table without the <c>#</c> before such a header, or as it is.</returns>
    public static string Uncomment(string table)
    {
        var marks = LeadingComment().Matches(table).Take(MaxComments).ToList();
        if (marks.Count == 0 || TableHeader.Find(FirstRows(table)) is not null)
            return table;

        foreach (var mark in marks.Select(static comment => comment.Groups["mark"]).Reverse())
        {
            // In "#,Name,Parent", it is the name of the column of ids.
            var isName = table.AsSpan(mark.Index + mark.Length) is [',' or ';' or '\t' or '|', ..];
            var uncommented = table.Remove(mark.Index, mark.Length).Insert(mark.Index, isName ? "Id" : "");
            if (StartsWithHeader(FirstRows(uncommented)))
                return uncommented;
        }

        return table;
    }

    private static List<TableRow> FirstRows(string table) =>
        [.. new RowScanner(table, SeparatorDetector.For(table)).Rows().Take(SeparatorDetector.SampleSize)];

    // A sentence may have a column's name in it too, but it does not have the rows' width.
    private static bool StartsWithHeader(List<TableRow> rows) =>
        rows.Count > 1
        && TableHeader.Find(rows)?.Row == rows[0]
        && rows[0].Cells.Count == rows.Skip(1).Max(static row => row.Cells.Count);

    [GeneratedRegex(@"\G\s*(?<mark>#+)[^\n]*")]
    private static partial Regex LeadingComment();
}
