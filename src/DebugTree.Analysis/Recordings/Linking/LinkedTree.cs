namespace DebugTree.Analysis;

/// <summary>Another process's tree, which goes beneath a node.</summary>
/// <param name="Site">That node's id.</param>
internal sealed record LinkedTree(long Site, RecordedTree Tree)
{
    /// <summary>The trees of one process beneath one node, each group with the line that names the process.</summary>
    public static IEnumerable<(long Site, TreeNode Heading, List<RecordedTree> Trees)> Groups(
        IEnumerable<LinkedTree> linked) =>
        from each in linked
        group each.Tree by (each.Site, each.Tree.Scanned.Process) into trees
        select (trees.Key.Site, new TreeNode($"in {trees.Key.Process.Name}"), trees.ToList());
}
