namespace DebugTree.Cli;

/// <summary>Makes trees of names from rows that have an id and their parent's id. Every cell is a property.</summary>
internal sealed class IdTable(Header header, Columns columns, Action<string> warn)
{
    // How exports say that a row has no parent, as Loosen gives them. A row with such an id still comes first.
    private static readonly HashSet<string> NoParent =
        ["", "0", "-1", "-", "NULL", @"\N", "NONE", "NIL", "NA", "N/A", "#N/A", "NAN", Guid.Empty.ToString()];

    private readonly Dictionary<string, Item> _byId = [];
    private readonly Dictionary<string, Item> _byLooseId = [];
    private readonly List<Item> _items = [];

    /// <summary>An id without what exports change: its case, leading zeros, and the ".0" of a column that has gaps.</summary>
    public static string Loosen(string id)
    {
        var whole = id.EndsWith(".0", StringComparison.Ordinal) ? id.Remove(id.Length - 2) : id;
        if (whole.Length == 0 || !whole.All(char.IsDigit))
            return id.ToUpperInvariant();
        return whole.TrimStart('0').PadLeft(1, '0');
    }

    public IReadOnlyList<TreeNode> Read(List<Row> rows)
    {
        rows.ForEach(Add);
        Link(rows);
        if (rows.Find(row => columns.Labels.All(column => row[column].Length == 0)) is { } nameless)
            warn($"Line {nameless.Line} has no {header.Row[columns.Labels[0]]}, so its id is shown.");

        var top = new Item(header.Row);
        top.Children.AddRange(Roots());
        return Trees.From(top, item => NameOf(item.Row), static item => item.Children, decorate: WithCells).Children;
    }

    private string IdOf(Row row) => row[columns.Child];

    private string NameOf(Row row)
    {
        var name = string.Join(" ", columns.Labels.Select(column => row[column])).Trim();
        return name.Length > 0 ? name : IdOf(row);
    }

    private TreeNode WithCells(Item item, TreeNode node)
    {
        var cells = header.Row.Cells.Select((name, column) => new KeyValuePair<string, object?>(name, item.Row[column]));
        return node with { Properties = [.. cells.Where(static cell => cell.Key.Length > 0)] };
    }

    private void Add(Row row)
    {
        var id = IdOf(row);
        if (id.Length == 0)
            throw new TreeReadException($"The row has no {header.Row[columns.Child]}.", row.Line);
        if (_byId.TryGetValue(id, out var earlier))
        {
            if (NameOf(earlier.Row) != NameOf(row))
                throw new TreeReadException($"The table is no tree: line {earlier.Row.Line} has the id {id} too.", row.Line);
            return;
        }

        var item = new Item(row);
        _items.Add(item);
        _byId[id] = item;
        _byLooseId[Loosen(id)] = item;
    }

    private Item? Find(string id) => _byId.GetValueOrDefault(id) ?? _byLooseId.GetValueOrDefault(Loosen(id));

    private void Link(List<Row> rows)
    {
        var links = new HashSet<(Item Parent, Item Child)>();
        var orphans = new List<Row>();
        Row? withSecondParent = null;
        foreach (var row in rows)
        {
            var child = _byId[IdOf(row)];
            var parent = Find(row[columns.Parent]);
            if (parent is null && !NoParent.Contains(Loosen(row[columns.Parent])))
                orphans.Add(row);

            // Some tables make a root its own parent.
            if (parent is null || parent == child || !links.Add((parent, child)))
                continue;

            if (child.Parent is not null)
                withSecondParent ??= row;
            child.Parent ??= parent;
            parent.Children.Add(child);
        }

        WarnOfOrphans(orphans);
        if (withSecondParent is not null)
            WarnOfSecondParent(withSecondParent);
    }

    private void WarnOfOrphans(List<Row> orphans)
    {
        if (orphans is not [var first, ..])
            return;

        var parent = first[columns.Parent];
        var others = orphans.Count > 1 ? $", like {orphans.Count - 1} more" : "";
        warn($"Line {first.Line} names the parent {parent}, which no row has. It is shown at the top{others}.");
    }

    private void WarnOfSecondParent(Row row) =>
        warn($"The table is no tree: line {row.Line} gives {NameOf(row)} a second parent. It is shown under both.");

    private List<Item> Roots()
    {
        var roots = _items.FindAll(static item => item.Parent is null);
        var reached = new HashSet<Item>();
        roots.ForEach(root => Reach(root, reached));

        // What no root reaches hangs from a cycle.
        var cycles = new List<Item>();
        foreach (var item in _items.Where(item => !reached.Contains(item)))
        {
            var start = CycleAbove(item);
            cycles.Add(start);
            Reach(start, reached);
        }

        if (cycles is [var first, ..])
            warn($"The table is no tree: {NameOf(first.Row)}, on line {first.Row.Line}, is its own ancestor.");
        return [.. roots, .. cycles];
    }

    private static Item CycleAbove(Item item)
    {
        var passed = new HashSet<Item>();
        while (passed.Add(item))
            item = item.Parent!;
        return item;
    }

    private static void Reach(Item start, HashSet<Item> reached)
    {
        var pending = new Stack<Item>([start]);
        while (pending.Count > 0)
        {
            var item = pending.Pop();
            if (reached.Add(item))
                item.Children.ForEach(pending.Push);
        }
    }

    /// <summary>The first row that has an id, with its links.</summary>
    private sealed class Item(Row row)
    {
        public Row Row => row;

        public Item? Parent { get; set; }

        public List<Item> Children { get; } = [];
    }
}
