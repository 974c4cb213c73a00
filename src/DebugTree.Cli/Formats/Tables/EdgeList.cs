namespace DebugTree.Cli;

/// <summary>Gathers pairs of names, and makes their trees.</summary>
internal sealed class EdgeList(Action<string> warn)
{
    private readonly List<(string Parent, string Child)> _edges = [];
    private readonly Dictionary<(string Parent, string Child), string> _labels = [];
    private readonly List<string> _roots = [];

    public void Add(string parent, string child) => _edges.Add((parent, child));

    /// <summary>Adds a row's edge, with its other cells as the label.</summary>
    public void Add(TableRow row, int parent, int child)
    {
        Add(row[parent], row[child]);
        var others = row.Cells.Where((cell, column) => column != parent && column != child && cell.Length > 0);
        var label = string.Join(" ", others);
        if (label.Length > 0)
            _labels[(row[parent], row[child])] = label;
    }

    /// <summary>Adds a name that is shown even if no edge has it.</summary>
    public void AddRoot(string name) => _roots.Add(name);

    public IReadOnlyList<TreeNode> Build()
    {
        var joined = _edges.SelectMany(static edge => new[] { edge.Parent, edge.Child }).Distinct().ToList();
        var alone = _roots.Except(joined).ToList();
        var linked = Trees.FromEdges(_edges, (parent, child) => _labels.GetValueOrDefault((parent, child)));
        List<TreeNode> trees = [.. linked, .. alone.Select(static name => new TreeNode(name))];
        if (trees.Count > 1)
            WarnOfMisspeltRoot(trees, [.. joined, .. alone]);
        return trees;
    }

    // Removes differences that are easy to overlook: case, spaces, a full stop and full-width letters.
    private static string Normalize(string name)
    {
        static char Narrow(char c) => c is >= '\uff01' and <= '\uff5e' ? (char)(c - '\uff01' + '!') : c;

        var visible = IdTable.NormalizeId(name).TrimEnd('.').Where(static c => !char.IsWhiteSpace(c));
        return string.Concat(visible.Select(Narrow));
    }

    // A parent whose name is spelt in two ways splits its tree in two.
    private void WarnOfMisspeltRoot(List<TreeNode> trees, List<string> names)
    {
        var spellings = names.ToLookup(Normalize);
        foreach (var root in trees.Select(static tree => tree.Label))
        {
            if (spellings[Normalize(root)].FirstOrDefault(name => name != root) is not { } other)
                continue;

            warn($"\"{root}\" and \"{other}\" are spelt differently, and are shown as two nodes.");
            return;
        }
    }
}
