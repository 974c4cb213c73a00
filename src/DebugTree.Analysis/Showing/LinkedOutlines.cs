namespace DebugTree.Analysis;

/// <summary>For <c>show</c>: which node each of the other processes' trees goes beneath.</summary>
internal sealed class LinkedOutlines
{
    private readonly Dictionary<long, List<LinkedTree>> _bySite = [];
    private readonly Dictionary<long, long> _siteOfRoot = [];

    /// <returns>All the trees beneath a tree, at any level.</returns>
    public List<RecordedTree> Add(RecordedTree tree)
    {
        var all = new List<RecordedTree>();
        foreach (var linked in tree.Linked)
        {
            if (!_bySite.TryGetValue(linked.Site, out var ofSite))
                _bySite.Add(linked.Site, ofSite = []);
            ofSite.Add(linked);
            _siteOfRoot[linked.Tree.Scanned.Id] = linked.Site;
            all.AddRange([linked.Tree, .. Add(linked.Tree)]);
        }

        return all;
    }

    /// <returns>0 for a top-level node.</returns>
    public long SiteOf(long root) => _siteOfRoot.GetValueOrDefault(root);

    /// <param name="outlineOf">Loads a linked tree by its id.</param>
    public void AddTo(OutlineNode top, Func<long, OutlineNode?> outlineOf)
    {
        foreach (var site in top.All().Where(each => _bySite.ContainsKey(each.Id)).ToList())
        {
            foreach (var (_, heading, trees) in LinkedTree.Groups(_bySite[site.Id]))
            {
                var process = new OutlineNode(heading, site);
                Attach(process, site);
                foreach (var root in trees.Select(tree => outlineOf(tree.Scanned.Id)).OfType<OutlineNode>())
                    Attach(root, process);
            }
        }
    }

    private static void Attach(OutlineNode node, OutlineNode parent)
    {
        node.Parent = parent;
        parent.Children.Add(node);
        for (var above = parent; above is not null; above = above.Parent)
            above.Size += node.Size + 1;
    }
}
