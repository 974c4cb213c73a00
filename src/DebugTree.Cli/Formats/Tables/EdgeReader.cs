using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Reads a list of edges, or a table in which each row names its parent.</summary>
internal static class EdgeReader
{
    // Excel's way to state the separator.
    private static readonly Regex Declaration = new("""\A\s*"?sep=(?<mark>[^\n"])"?[^\n\w]*(?=\n|\z)""");

    public static IReadOnlyList<TreeNode> Read(TextReader input, Action<string> warn)
    {
        var text = LineReader.ReadAll(input);
        var declaration = Declaration.Match(text);
        var separator = declaration.Success
            ? Separator.Of(declaration.Groups["mark"].Value[0])
            : SeparatorDetector.For(text);
        // The declaration's line breaks stay, so that later lines keep their numbers.
        var table = new string('\n', declaration.ValueSpan.Count('\n')) + text[declaration.Length..];
        var rows = ReadRows(table, separator, warn);

        if (separator == Separator.Arrow)
            return ReadChains(rows, warn);
        if (TableHeader.Find(rows) is { } header)
            return ReadBelow(header, rows, warn);
        return HeaderlessTable.Read(rows, separator, warn);
    }

    public static TreeReadException NoEdge(TableRow row, string? hint = null) =>
        new($"An edge needs a parent and a child, as in \"a -> b\". {hint}".TrimEnd(), row.Line);

    private static List<TableRow> ReadRows(string text, Separator separator, Action<string> warn)
    {
        var scanner = new RowScanner(text, separator);
        var rows = scanner.Rows().ToList();
        if (scanner.UnclosedQuote is { } line)
            throw new TreeReadException("A quote is never closed.", line);
        if (separator != Separator.Arrow && scanner.DoubtfulComment is { } comment)
            warn($"Line {comment} starts with #, and is read as a comment. If it is a row, quote its first cell.");
        return rows;
    }

    private static IReadOnlyList<TreeNode> ReadChains(List<TableRow> rows, Action<string> warn)
    {
        var edges = new EdgeList(warn);
        foreach (var row in rows)
        {
            if (row.Cells.Count < 2 || row.FilledCount < row.Cells.Count)
                throw NoEdge(row);

            for (var step = 1; step < row.Cells.Count; step++)
                edges.Add(row[step - 1], row[step]);
        }

        return edges.Build();
    }

    private static IReadOnlyList<TreeNode> ReadBelow(TableHeader header, List<TableRow> all, Action<string> warn)
    {
        var rows = all.FindAll(row => row.Line > header.Row.Line && !header.IsRepeatedBy(row));
        var width = header.Row.Cells.Count;
        if (rows.Find(row => row.Cells.Skip(width).Any(static cell => cell.Length > 0)) is { } wide)
            warn($"Line {wide.Line} has more cells than the header. A cell that holds the separator needs quotes.");
        if (rows.Count == 0)
            warn("The table has a header, but no rows.");

        var columns = TreeColumns.Choose(header, rows);
        if (columns.Labels.Count == 0)
            return ReadPairs(rows, columns, warn);
        return new IdTable(header, columns, warn).Read(rows);
    }

    private static IReadOnlyList<TreeNode> ReadPairs(List<TableRow> rows, TreeColumns columns, Action<string> warn)
    {
        var edges = new EdgeList(warn);
        foreach (var row in rows)
        {
            var parent = row[columns.Parent];
            var child = row[columns.Child];

            // A table has a row for each root too, with no parent in it. Databases write that as NULL or \N.
            if (child.Length == 0)
                edges.AddRoot(parent.Length > 0 ? parent : row.Cells.First(static cell => cell.Length > 0));
            else if (parent is "" or "NULL" or @"\N")
                edges.AddRoot(child);
            else
                edges.Add(row, columns.Parent, columns.Child);
        }

        return edges.Build();
    }
}
