namespace DebugTree.Cli;

/// <summary>Reads a table with no recognised header: each row is a parent and a child, or it is no tree.</summary>
internal static class HeaderlessTable
{
    private const string Advice = "Name its columns parent and child, or id, name and parent.";

    public static IReadOnlyList<TreeNode> Read(List<TableRow> rows, Separator separator, TableOptions options)
    {
        var warning = rows.Count > 1 ? HeaderWarning(rows) : null;
        var edges = new EdgeList(options);
        foreach (var row in rows)
        {
            if (row[0].Length == 0 || row[1].Length == 0)
                throw EdgeReader.NoEdge(row, warning ?? $"This file's cells are parted by {separator.Name}.");
            edges.Add(row, parent: 0, child: 1);
        }

        if (warning is not null)
            options.Warn(warning);
        return edges.Build();
    }

    /// <summary>Warns if the first row looks like a header, because no other row repeats its values.</summary>
    /// <exception cref="TreeReadException">The header stands above numbers, so the table is no tree.</exception>
    private static string? HeaderWarning(List<TableRow> rows)
    {
        var first = rows[0];
        var rest = rows.GetRange(1, rows.Count - 1);
        var parents = new HashSet<string>(rest.Select(static row => row[0]));
        var children = new HashSet<string>(rest.Select(static row => row[1]));
        string[] names = [first[0], first[1]];
        if (first.FilledCount < 2 || parents.Overlaps(names) || children.Overlaps(names))
            return null;

        if (parents.Overlaps(children))
            return $"Line {first.Line} is read as an edge, but may be a header. {Advice}";
        if (HeadsNumbers(first, rest))
            throw new TreeReadException($"The table is no tree: no column names a row's parent. {Advice}", first.Line);
        return $"The table may be no tree: no child in its second column is a parent in its first. {Advice}";
    }

    private static bool HeadsNumbers(TableRow first, List<TableRow> rest)
    {
        var headed = Enumerable.Range(0, first.Cells.Count).Where(column => IsWord(first[column]));
        return headed.Any(column => rest.TrueForAll(row => IsNumber(row[column])));
    }

    private static bool IsWord(string cell) => cell.Any(char.IsLetter);

    // Dates and amounts count too.
    private static bool IsNumber(string cell) => cell.Any(char.IsDigit) && !IsWord(cell);
}
