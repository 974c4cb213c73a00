namespace DebugTree.Cli;

/// <summary>The columns that make the tree. Where the header leaves a choice, the rows decide.</summary>
/// <param name="Parent">Refers to a row's parent.</param>
/// <param name="Child">Holds what the parent column refers to.</param>
/// <param name="Labels">The columns with the name to show for an id. Empty if the child is shown as it is.</param>
internal sealed record TreeColumns(int Parent, int Child, IReadOnlyList<int> Labels)
{
    public static TreeColumns Choose(TableHeader header, List<TableRow> rows)
    {
        var parent = header.Parent!.Value;
        if (header.Child is { } child && !header.Ids.Contains(child))
            return new TreeColumns(parent, child, []);

        var key = KeyFor(parent, header, rows);
        if (header.Labels is [var label] && label == key)
            return new TreeColumns(parent, key, []);
        return new TreeColumns(parent, key, header.Labels.Count > 0 ? header.Labels : GuessLabels(header, rows, key));
    }

    // A manager may be given by id or by name, and a table may have other ids than its own.
    private static int KeyFor(int parent, TableHeader header, List<TableRow> rows)
    {
        var candidates = header.Ids.Concat(header.Labels).Distinct().ToList();
        if (candidates is [var only])
            return only;

        var references = ValuesOf(rows, parent);
        var values = candidates.ToDictionary(column => column, column => ValuesOf(rows, column));
        return candidates
            .OrderByDescending(column => values[column].Overlaps(references))
            .ThenByDescending(header.IsSurelyId)
            .ThenByDescending(column => references.Count(values[column].Contains))
            .ThenByDescending(header.Ids.Contains)
            .ThenByDescending(column => values[column].Count)
            .First();
    }

    private static HashSet<string> ValuesOf(List<TableRow> rows, int column) =>
        [.. rows.Select(row => IdTable.NormalizeId(row[column])).Where(static value => value.Length > 0)];

    // Serial numbers make poor labels, so the first column of text is used instead.
    private static int[] GuessLabels(TableHeader header, List<TableRow> rows, int key)
    {
        if (key == header.Child || !rows.TrueForAll(row => IsSerial(row[key])))
            return [];

        var others = Enumerable.Range(0, header.Row.Cells.Count).Except([key, header.Parent!.Value]);
        return [.. others.Where(column => rows.TrueForAll(row => row[column].Any(char.IsLetter))).Take(1)];
    }

    private static bool IsSerial(string id) => id.All(char.IsDigit) || Guid.TryParse(id, out _);
}
