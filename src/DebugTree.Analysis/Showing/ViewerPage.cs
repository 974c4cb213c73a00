namespace DebugTree.Analysis;

/// <summary>The viewer, with the trees that some calls are in, and opened at the first of them.</summary>
internal sealed record ViewerPage(TreeExport Export, List<TreeNode> Roots)
{
    private const int MaxNodesOfTree = 100_000;
    private const int MaxNodes = 300_000;

    /// <param name="ids">The most wanted first. 0 stands for a call that is not recorded.</param>
    /// <param name="suspects">Links to some of them.</param>
    public static ViewerPage Around(IShownRun run, long[] ids, IReadOnlyList<(string Text, long Id)> suspects)
    {
        var roots = new List<TreeNode>();
        var shown = new HashSet<long> { 0 };
        foreach (var id in ids)
        {
            if (shown.Contains(id) || shown.Count > MaxNodes || TreeAround(run, id) is not { } root)
                continue;

            roots.Add(root);
            for (var cursor = new InMemoryTree(root).Walk(); cursor.MoveNext();)
                shown.Add(cursor.Id);
        }

        var start = ids.FirstOrDefault(static id => id != 0);
        var export = new TreeExport(ExportKind.Html)
        {
            Title = RunSummary.HeadingOf(run),
            StartId = start,
            Suspects = suspects,
        };
        return new(export, roots);
    }

    /// <summary>A node's whole tree or, if that is large, the node beneath its ancestors.</summary>
    private static TreeNode? TreeAround(IShownRun run, long id)
    {
        if (run.TreeOf(id) is not { } tree)
            return null;

        var whole = tree.CallCount <= MaxNodesOfTree / 2 ? run.OutlineOf(tree.Id, 0, MaxNodesOfTree) : null;
        if (whole?.All().Any(each => each.Id == id) == true)
            return whole.ToTree();

        var node = run.OutlineOf(id, 0, MaxNodesOfTree)?.ToTree();
        return node is null
            ? null
            : run.AncestorsOf(id).Aggregate(node, static (inner, outer) => outer with { Children = [inner] });
    }
}
