namespace DebugTree.Analysis;

/// <summary>Finds nodes, and puts the names of their ancestors before their labels.</summary>
internal sealed class TreeSearch(NodeMatcher matcher)
{
    // Only the nearest ancestors are shown. Showing all of them would make the output quadratic.
    private const int MaxAncestorsShown = 8;

    // The current node and its ancestors. A name is made when a match first needs it.
    private readonly List<(NodeBookmark Bookmark, string? Name)> _path = [];

    public bool HasMatched { get; private set; }

    public IEnumerable<SearchHit> In(IEnumerable<IWalkable> trees)
    {
        foreach (var tree in trees)
        {
            for (var cursor = tree.WalkForSearch(matcher); MoveToMatch(cursor);)
            {
                HasMatched = true;
                yield return HitAt(cursor);
            }
        }
    }

    private bool MoveToMatch(NodeCursor cursor)
    {
        while (cursor.MovePastPlaceholders())
        {
            _path.SetLevel(cursor.Depth, (cursor.Bookmark(), null));
            if (matcher.IsMatch(cursor))
                return true;
        }

        return false;
    }

    private SearchHit HitAt(NodeCursor cursor)
    {
        List<string> names = cursor.Depth > MaxAncestorsShown ? ["..."] : [];
        for (var depth = Math.Max(0, cursor.Depth - MaxAncestorsShown); depth < cursor.Depth; depth++)
            names.Add(NameAt(cursor, depth));

        // A leaf's id would show no more than the hit does, so it has that of its call.
        var match = cursor.ToNode();
        var id = match.Call?.Id ?? 0;
        for (var depth = cursor.Depth - 1; id == 0 && depth >= Math.Max(0, cursor.Depth - 2); depth--)
            id = cursor.ToNode(_path[depth].Bookmark).Call?.Id ?? 0;
        return new SearchHit(match, names, id);
    }

    private string NameAt(NodeCursor cursor, int depth)
    {
        var (bookmark, name) = _path[depth];
        name ??= NodeText.OneLine(CallLabels.NameOf(cursor.ToNode(bookmark)));
        _path[depth] = (bookmark, name);
        return name;
    }
}
