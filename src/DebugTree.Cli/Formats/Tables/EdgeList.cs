using System.Globalization;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Gathers pairs of names, and makes their trees.</summary>
internal sealed class EdgeList(TableOptions options)
{
    private readonly List<(string Parent, string Child)> _edges = [];
    private readonly List<string> _roots = [];

    // The labels of each edge, which several rows may give. A root's row has no parent.
    private readonly Dictionary<(string? Parent, string Child), HashSet<string>> _labels = [];

    public void Add(string parent, string child) => _edges.Add((parent, child));

    /// <summary>Adds a row's edge, with its other cells as the label.</summary>
    public void Add(TableRow row, int parent, int child)
    {
        Add(row[parent], row[child]);
        AddLabel((row[parent], row[child]), row.TextWithout(parent, child));
    }

    /// <summary>Adds a name that is shown even if no edge has it.</summary>
    public void AddRoot(string name, string label = "")
    {
        _roots.Add(name);
        AddLabel((null, name), label);
    }

    public IReadOnlyList<TreeNode> Build()
    {
        var joined = _edges.SelectMany(static edge => new[] { edge.Parent, edge.Child }).Distinct().ToList();
        var alone = _roots.Except(joined).ToList();
        var graph = new EdgeGraph<string>([.. _edges.Distinct()], LabelOf);
        var linked = graph.ToTrees(ExpandedSize.LevelsToBuild(graph.Roots, graph.ChildrenOf, options));
        List<TreeNode> trees = [.. linked, .. alone.Select(static name => new TreeNode(name))];
        if (trees.Count > 1)
            WarnOfMisspeltRoot(trees, [.. joined, .. alone]);
        return trees.ConvertAll(root => root with { EdgeLabel = LabelOf(null, root.Label) });
    }

    // Removes differences that are easy to overlook: case, invisible characters, a full stop and full-width letters.
    private static string Normalize(string name)
    {
        static char Narrow(char c) => c is >= '\uff01' and <= '\uff5e' ? (char)(c - '\uff01' + '!') : c;

        var visible = IdTable.NormalizeId(name).TrimEnd('.').Where(IsVisible);
        return string.Concat(visible.Select(Narrow));
    }

    private static bool IsVisible(char c) =>
        !char.IsWhiteSpace(c) && char.GetUnicodeCategory(c) != UnicodeCategory.Format;

    private void AddLabel((string? Parent, string Child) edge, string label)
    {
        if (label.Length > 0 && !_labels.TryAdd(edge, [label]))
            _labels[edge].Add(label);
    }

    private string? LabelOf(string? parent, string child) =>
        _labels.TryGetValue((parent, child), out var labels) ? string.Join(", ", labels) : null;

    // A parent whose name is spelt in two ways splits its tree in two.
    private void WarnOfMisspeltRoot(List<TreeNode> trees, List<string> names)
    {
        var spellings = names.ToLookup(Normalize);
        foreach (var root in trees.Select(static tree => tree.Label))
        {
            if (spellings[Normalize(root)].FirstOrDefault(name => name != root) is not { } other)
                continue;

            options.Warn($"\"{root}\" and \"{other}\" are spelt differently, and are shown as two nodes.");
            return;
        }
    }
}
