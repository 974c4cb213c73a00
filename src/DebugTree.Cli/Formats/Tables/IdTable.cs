using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Makes trees of names from rows that have an id and their parent's id. Every cell is a property.</summary>
internal sealed class IdTable(TableHeader header, TreeColumns columns, TableOptions options)
{
    private const string NoTree = "The table is no tree";

    private readonly Dictionary<string, IdNode> _byId = [];
    private readonly Dictionary<string, IdNode> _byLooseId = [];
    private readonly List<IdNode> _items = [];

    /// <summary>Undoes what exports do to an id: a change of case, leading zeros, or a trailing ".0".</summary>
    public static string NormalizeId(string id)
    {
        var whole = id.EndsWith(".0", StringComparison.Ordinal) ? id.Remove(id.Length - 2) : id;
        if (whole.Length == 0 || !whole.All(char.IsDigit))
            return id.ToUpperInvariant();
        return whole.TrimStart('0').PadLeft(1, '0');
    }

    public IReadOnlyList<TreeNode> Read(List<TableRow> rows)
    {
        rows.ForEach(Add);
        Link(rows);
        if (rows.Find(row => columns.Labels.All(column => row[column].Length == 0)) is { } nameless)
            Warn($"Line {nameless.Line} has no {header.Row[columns.Labels[0]]}, so its id is shown.");

        var roots = Roots();
        var levels = ExpandedSize.LevelsToBuild(roots, static item => item.Children, options);
        var top = new IdNode(header.Row);
        top.Children.AddRange(roots);
        var tree = Trees.From(
            top, item => NameOf(item.Row), static item => item.Children, maxDepth: levels + 1, decorate: WithCells);
        return tree.Children;
    }

    private string IdOf(TableRow row) => row[columns.Child];

    private string NameOf(TableRow row)
    {
        var name = string.Join(" ", columns.Labels.Select(column => row[column])).Trim();
        return name.Length > 0 ? name : IdOf(row);
    }

    private TreeNode WithCells(IdNode item, TreeNode node)
    {
        var cells = header.Row.Cells.Select((name, column) => KeyValuePair.Create(name, (object?)item.Row[column]));
        var withCells = node with { Properties = [.. cells.Where(static cell => cell.Key.Length > 0)] };
        if (!options.CellsAsLeaves || item.Row == header.Row)
            return withCells;
        return withCells with { Children = [.. OtherCells(item.Row), .. node.Children] };
    }

    // They go by name, so that the order of the columns does not count.
    private IEnumerable<TreeNode> OtherCells(TableRow row) => Enumerable.Range(0, header.Row.Cells.Count)
        .Where(column => column != columns.Parent && !columns.Labels.Contains(column) && row[column].Length > 0)
        .Select(column => DataNodes.Scalar(header.Row[column], row[column], DataKind.Text))
        .OrderBy(static cell => cell.Key, StringComparer.Ordinal);

    private void Warn(string warning) => options.Warn(warning);

    private void Add(TableRow row)
    {
        var id = IdOf(row);
        if (id.Length == 0)
            throw new TreeReadException($"The row has no {header.Row[columns.Child]}.", row.Line);
        if (_byId.TryGetValue(id, out var earlier))
        {
            if (NameOf(earlier.Row) != NameOf(row))
                throw new TreeReadException($"{NoTree}: line {earlier.Row.Line} has the id {id} too.", row.Line);
            return;
        }

        var item = new IdNode(row);
        _items.Add(item);
        _byId[id] = item;
        _byLooseId[NormalizeId(id)] = item;
    }

    private IdNode? Find(string id) => _byId.GetValueOrDefault(id) ?? _byLooseId.GetValueOrDefault(NormalizeId(id));

    private void Link(List<TableRow> rows)
    {
        var links = new HashSet<(IdNode Parent, IdNode Child)>();
        var orphans = new List<TableRow>();
        TableRow? shared = null;
        foreach (var row in rows)
        {
            var child = _byId[IdOf(row)];
            var parent = Find(row[columns.Parent]);
            if (parent is null && !NoParent.MayBe(row[columns.Parent]))
                orphans.Add(row);

            // Some tables make a root its own parent.
            if (parent is null || parent == child || !links.Add((parent, child)))
                continue;

            if (child.Parent is not null)
                shared ??= row;
            child.Parent ??= parent;
            parent.Children.Add(child);
        }

        var others = orphans.Count > 1 ? $", like {orphans.Count - 1} more" : "";
        if (orphans is [var orphan, ..])
        {
            var parent = orphan[columns.Parent];
            Warn($"Line {orphan.Line} names the parent {parent}, which no row has. It is shown at the top{others}.");
        }

        if (shared is not null)
            Warn($"{NoTree}: line {shared.Line} gives {NameOf(shared)} a second parent. It is shown under both.");
    }

    private List<IdNode> Roots()
    {
        var roots = _items.FindAll(static item => item.Parent is null);
        var reached = new HashSet<IdNode>();
        roots.ForEach(root => Walks.AddReachable(root, static item => item.Children, reached));

        // A row that no root reaches is in a cycle, or below one.
        var cycles = new List<IdNode>();
        foreach (var item in _items.Where(item => !reached.Contains(item)))
        {
            var start = CycleAbove(item);
            cycles.Add(start);
            Walks.AddReachable(start, static each => each.Children, reached);
        }

        if (cycles is [var first, ..])
            Warn($"{NoTree}: {NameOf(first.Row)}, on line {first.Row.Line}, is its own ancestor.");
        return [.. roots, .. cycles];
    }

    private static IdNode CycleAbove(IdNode item)
    {
        var passed = new HashSet<IdNode>();
        while (passed.Add(item))
            item = item.Parent!;
        return item;
    }

    /// <summary>The first row that has an id, with its links.</summary>
    private sealed class IdNode(TableRow row)
    {
        public TableRow Row => row;

        public IdNode? Parent { get; set; }

        public List<IdNode> Children { get; } = [];
    }
}
