using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Reads a list of edges, or a table in which each row names its parent.</summary>
internal static class EdgeReader
{
    // Excel's way to state the separator.
    private static readonly Regex Declaration = new("""\A\s*"?sep=(?<mark>[^\n"])"?[^\n\w]*(?=\n|\z)""");

    public static IReadOnlyList<TreeNode> Read(TextReader input, TableOptions options)
    {
        // Each of several files that were joined may bring its byte-order mark.
        var text = LineReader.ReadAll(input).Replace("\n\ufeff", "\n");
        var declaration = Declaration.Match(text);

        // The declaration's line breaks stay, so that later lines keep their numbers.
        var table = new string('\n', declaration.ValueSpan.Count('\n')) + text[declaration.Length..];
        table = CommentedHeader.Uncomment(table);
        var separator = declaration.Success
            ? Separator.Of(declaration.Groups["mark"].Value[0])
            : SeparatorDetector.For(table);
        var rows = ReadRows(table, separator, options.Warn);

        if (separator == Separator.Arrow)
            return ReadChains(rows, options);
        if (TableHeader.Find(rows) is { } header)
            return ReadBelow(header, rows, options);
        return HeaderlessTable.Read(rows, separator, options);
    }

    public static TreeReadException NoEdge(TableRow row, string? hint = null) =>
        new($"An edge needs a parent and a child, as in \"a -> b\". {hint}".TrimEnd(), row.Line);

    private static List<TableRow> ReadRows(string text, Separator separator, Action<string> warn)
    {
        var scanner = new RowScanner(text, separator);
        var rows = scanner.Rows().Take(NodeLimit.MaxNodes + 1).ToList();
        NodeLimit.Check(rows.Count);
        if (scanner.UnclosedQuote is { } line)
            throw new TreeReadException("A quote is never closed.", line);
        if (separator != Separator.Arrow && scanner.DoubtfulComment is { } comment)
            warn($"Line {comment} starts with #, and is read as a comment. If it is a row, quote its first cell.");
        return rows;
    }

    private static IReadOnlyList<TreeNode> ReadChains(List<TableRow> rows, TableOptions options)
    {
        NodeLimit.Check(rows.Sum(static row => row.Cells.Count - 1L));
        var edges = new EdgeList(options);
        foreach (var row in rows)
        {
            if (row.Cells.Count < 2 || row.FilledCount < row.Cells.Count)
                throw NoEdge(row);

            for (var step = 1; step < row.Cells.Count; step++)
                edges.Add(row[step - 1], row[step]);
        }

        return edges.Build();
    }

    private static IReadOnlyList<TreeNode> ReadBelow(TableHeader header, List<TableRow> all, TableOptions options)
    {
        const string QuotingAdvice = "A cell that holds the separator needs quotes.";
        var rows = all.FindAll(row => row.Line > header.Row.Line && !header.IsRepeatedBy(row));
        var width = header.Row.Cells.Count;
        if (rows.Find(row => row.Cells.Skip(width).Any(static cell => cell.Length > 0)) is { } wide)
            options.Warn($"Line {wide.Line} has more cells than the header. {QuotingAdvice}");
        if (rows.Count == 0)
            options.Warn("The table has a header, but no rows.");

        var columns = TreeColumns.Choose(header, rows);
        if (columns.Labels.Count == 0)
            return PairTable.Read(header, rows, columns, options);
        return new IdTable(header, columns, options).Read(rows);
    }
}
