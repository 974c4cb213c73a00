namespace DebugTree.Cli;

/// <summary>Makes trees from rows that name a parent and a child, below a header.</summary>
internal static class PairTable
{
    public static IReadOnlyList<TreeNode> Read(
        TableHeader header, List<TableRow> rows, TreeColumns columns, TableOptions options)
    {
        // Under "name,manager" each name has a row, so a parent such as "None" that has none is no name. Under
        // "parent,child" a root needs no row, and may well be called 0.
        var hasRowForEachName = header.Child is null;
        var names = rows.Select(row => row[columns.Child]).ToHashSet();
        bool IsNoParent(string parent, string child) =>
            hasRowForEachName && (parent == child || (NoParent.MayBe(parent) && !names.Contains(parent)));

        var edges = new EdgeList(options);
        foreach (var row in rows)
        {
            var parent = row[columns.Parent];
            var child = row[columns.Child];
            if (child.Length == 0)
                edges.AddRoot(parent.Length > 0 ? parent : row.Cells.First(static cell => cell.Length > 0));
            else if (IsNoName(parent, names) || IsNoParent(parent, child))
                edges.AddRoot(child, row.TextWithout(columns.Parent, columns.Child));
            else
                edges.Add(row, columns.Parent, columns.Child);
        }

        return edges.Build();
    }

    // A dash that is also a child is a name, as in the tree of an expression.
    private static bool IsNoName(string parent, HashSet<string> names) =>
        parent.Length == 0 || (NoParent.IsSurely(parent) && !names.Contains(parent));
}
