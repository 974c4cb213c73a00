namespace DebugTree.Analysis;

/// <summary>Trees from a file. A call keeps the id that it was saved with, and other nodes get higher ones.</summary>
internal sealed class SavedRun : IShownRun
{
    private readonly Dictionary<long, (TreeNode Node, long Parent, TopLevelTree Tree)> _nodes = [];
    private readonly List<TopLevelTree> _trees = [];
    private long _lastId;

    public SavedRun(string title, List<TreeNode> roots)
    {
        Title = title;
        Time = roots.FirstOrDefault()?.Timestamp;
        foreach (var root in roots)
        {
            for (var cursor = new InMemoryTree(root).Walk(); cursor.MoveNext();)
                _lastId = Math.Max(_lastId, Math.Min(cursor.ToNode().Call?.Id ?? 0, long.MaxValue / 2));
        }

        var taken = new HashSet<long>();
        foreach (var root in roots)
            Add(Numbered(root, taken));
    }

    public string Title { get; }

    public DateTimeOffset? Time { get; }

    public IReadOnlyList<TopLevelTree> Trees => _trees;

    public long TreeCount => _trees.Count;

    public long FailedCount => _trees.Count(static tree => tree.IsFailed);

    public long CallCount => _trees.Sum(static tree => tree.CallCount);

    public TopLevelTree? TreeOf(long id) => _nodes.TryGetValue(id, out var found) ? found.Tree : null;

    public TreeNode? NodeAt(long id) => _nodes.GetValueOrDefault(id).Node;

    public IEnumerable<TreeNode> AncestorsOf(long id)
    {
        for (id = _nodes[id].Parent; id != 0; id = _nodes[id].Parent)
            yield return _nodes[id].Node;
    }

    public OutlineNode? OutlineOf(long id, int skip, int wanted)
    {
        if (NodeAt(id) is not { } node)
            return null;

        var skipped = Math.Min(skip, node.Children.Count);
        var passedOver = node.Children.Take(skipped).Sum(static child => new InMemoryTree(child).Count);
        var cursor = new InMemoryTree(node with { Children = [.. node.Children.Skip(skipped)] }).Walk();
        var outline = OutlineNode.Build(cursor, at => at.Depth == 0 ? (skipped, passedOver) : default);
        outline?.Skipped = skipped;
        return outline;
    }

    public IWalkable Listing(TopLevelTree tree) => new InMemoryTree(_nodes[tree.Id].Node);

    // Files that were joined may have an id twice.
    private TreeNode Numbered(TreeNode root, HashSet<long> taken)
    {
        var builder = new PreorderBuilder();
        for (var cursor = new InMemoryTree(root).Walk(); cursor.MoveNext();)
        {
            var node = cursor.ToNode();
            var id = node.Call is { Id: > 0 and <= long.MaxValue / 2 } call && taken.Add(call.Id) ? call.Id : ++_lastId;
            builder.Add(cursor.Depth, node with { RecordedId = id });
        }

        return builder.Finish()[0];
    }

    private void Add(TreeNode root)
    {
        var nodes = new List<(TreeNode Node, long Parent)> { (root, 0) };
        for (var i = 0; i < nodes.Count; i++)
            nodes.AddRange(nodes[i].Node.Children.Select(child => (child, nodes[i].Node.RecordedId)).ToList());

        var calls = nodes.Count(static each => each.Node.Call is not null || each.Node.Children.Count > 0);
        var tree = new TopLevelTree(root.RecordedId, calls, root.HasFailure, IsTest: false, IsRerun: false);
        _trees.Add(tree);
        foreach (var (node, parent) in nodes)
            _nodes.Add(node.RecordedId, (node, parent, tree));
    }
}
