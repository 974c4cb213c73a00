namespace DebugTree.Cli;

/// <summary>Rows with no header that we know. They are a parent and a child each, or else a table that is no tree.</summary>
internal static class HeadlessTable
{
    private const string Advice = "Name its columns parent and child, or id, name and parent.";

    public static IReadOnlyList<TreeNode> Read(List<Row> rows, Separator separator, Action<string> warn)
    {
        var doubt = rows.Count > 1 ? DoubtAbout(rows) : null;
        var edges = new EdgeList(warn);
        foreach (var row in rows)
        {
            if (row[0].Length == 0 || row[1].Length == 0)
                throw NoEdge(row, separator, doubt);
            edges.Add(row, parent: 0, child: 1);
        }

        if (doubt is not null)
            warn(doubt);
        return edges.Build();
    }

    private static TreeReadException NoEdge(Row row, Separator separator, string? doubt)
    {
        if (doubt is null)
            return EdgeReader.NoEdge(row, separator);
        return new TreeReadException($"An edge needs a parent and a child. {doubt}", row.Line);
    }

    /// <summary>The first row gives a table away: if it is a header, no other row has its names.</summary>
    /// <exception cref="TreeReadException">There is no doubt: it is a table of something else.</exception>
    private static string? DoubtAbout(List<Row> rows)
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

    private static bool HeadsNumbers(Row first, List<Row> rest)
    {
        var headed = Enumerable.Range(0, first.Cells.Count).Where(column => IsWord(first[column]));
        return headed.Any(column => rest.TrueForAll(row => IsNumber(row[column])));
    }

    private static bool IsWord(string cell) => cell.Any(char.IsLetter);

    // Dates and amounts count too.
    private static bool IsNumber(string cell) => cell.Any(char.IsDigit) && !IsWord(cell);
}
