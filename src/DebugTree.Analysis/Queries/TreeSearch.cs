namespace DebugTree.Analysis;

/// <summary>Finds nodes, and puts the names of their ancestors before their labels.</summary>
internal sealed class TreeSearch(NodeMatcher matcher)
{
    // Only the nearest ancestors are shown. Showing all of them would make the output quadratic.
    private const int MaxAncestorsShown = 8;

    // The current node and its ancestors. A name is made when a match first needs it.
    private readonly List<(NodeBookmark Bookmark, string? Name)> _path = [];

    public bool HasMatched { get; private set; }

    /// <summary>One node without children for each match.</summary>
    public IEnumerable<TreeNode> In(IEnumerable<IWalkable> trees)
    {
        foreach (var tree in trees)
        {
            for (var cursor = tree.WalkForSearch(matcher); MoveToMatch(cursor);)
            {
                HasMatched = true;
                yield return LineOf(cursor);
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

    private TreeNode LineOf(NodeCursor cursor)
    {
        var match = cursor.ToNode();
        if (cursor.Depth == 0)
            return match;

        List<string> names = cursor.Depth > MaxAncestorsShown ? ["..."] : [];
        for (var depth = Math.Max(0, cursor.Depth - MaxAncestorsShown); depth < cursor.Depth; depth++)
            names.Add(NameAt(cursor, depth));
        names.Add(match.Label);
        return match with { Label = string.Join(" > ", names) };
    }

    private string NameAt(NodeCursor cursor, int depth)
    {
        var (bookmark, name) = _path[depth];
        name ??= NodeText.OneLine(CallLabels.NameOf(cursor.ToNode(bookmark)));
        _path[depth] = (bookmark, name);
        return name;
    }
}
