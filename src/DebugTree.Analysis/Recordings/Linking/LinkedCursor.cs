namespace DebugTree.Analysis;

/// <summary>Passes over a tree, and over the other processes' trees that go beneath its nodes.</summary>
internal sealed class LinkedCursor : NodeCursor
{
    private readonly NodeCursor _own;
    private readonly Func<RecordedTree, IEnumerable<NodeCursor>> _walk;
    private readonly IEnumerator<(NodeCursor Cursor, int Depth)> _nodes;

    /// <param name="walk">Gives a linked tree's cursor at each of its nodes.</param>
    public LinkedCursor(
        NodeCursor own, IEnumerable<LinkedTree> linked, Func<RecordedTree, IEnumerable<NodeCursor>> walk)
    {
        _own = own;
        _walk = walk;
        _nodes = Nodes(linked.GroupBy(static each => each.Site).ToDictionary(static each => each.Key)).GetEnumerator();
    }

    public override ReadOnlySpan<char> Heading => Current.Heading;

    public override ReadOnlySpan<char> Label => Current.Label;

    public override string? Method => Current.Method;

    public override long Id => Current.Id;

    public override bool IsInitialization => Current.IsInitialization;

    public override ExceptionInfo? Exception => Current.Exception;

    public override bool IsFailed => Current.IsFailed;

    public override bool IsPlaceholder => Current.IsPlaceholder;

    public override DateTimeOffset? Timestamp => Current.Timestamp;

    public override TimeSpan? Duration => Current.Duration;

    public override TimeSpan? Elapsed => Current.Elapsed;

    public override TreeLevel? Level => Current.Level;

    private NodeCursor Current => _nodes.Current.Cursor;

    public override bool MoveNext()
    {
        var hasMoved = _nodes.MoveNext();
        Depth = _nodes.Current.Depth;
        return hasMoved;
    }

    public override TreeNode ToNode() => Current.ToNode();

    // A linked tree's rows are gone once the cursor has left it.
    public override NodeBookmark Bookmark() => Current == _own ? _own.Bookmark() : base.Bookmark();

    public override TreeNode ToNode(NodeBookmark bookmark) => bookmark.Node ?? _own.ToNode(bookmark);

    private IEnumerable<(NodeCursor, int)> Nodes(Dictionary<long, IGrouping<long, LinkedTree>> bySite)
    {
        var sites = new Stack<(int Depth, IEnumerable<LinkedTree> Trees)>();
        for (var hasNode = true; hasNode;)
        {
            hasNode = _own.MoveNext();
            while (sites.TryPeek(out var site) && (!hasNode || _own.Depth <= site.Depth))
            {
                foreach (var node in NodesOf(sites.Pop().Trees, site.Depth + 1))
                    yield return node;
            }

            if (hasNode && bySite.Remove(_own.Id, out var trees))
                sites.Push((_own.Depth, trees));
            if (hasNode)
                yield return (_own, _own.Depth);
        }

        // The calls that made these are past the listing's limit, or lost.
        foreach (var node in NodesOf(bySite.Values.SelectMany(static trees => trees), depth: 1))
            yield return node;
    }

    private IEnumerable<(NodeCursor, int)> NodesOf(IEnumerable<LinkedTree> linked, int depth)
    {
        foreach (var (_, heading, trees) in LinkedTree.Groups(linked))
        {
            var line = new InMemoryTree(heading).Walk();
            line.MoveNext();
            yield return (line, depth);
            foreach (var cursor in trees.SelectMany(_walk))
                yield return (cursor, depth + 1 + cursor.Depth);
        }
    }
}
