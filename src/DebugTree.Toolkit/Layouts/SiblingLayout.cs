namespace DebugTree.Toolkit;

/// <summary>
/// Places nodes along the axis on which siblings lie. Each subtree gets a band of its own, so nothing overlaps. A
/// parent is set against its children themselves and not their bands, and a node's anchor is where its lines meet it.
/// </summary>
internal sealed class SiblingLayout
{
    private readonly Func<int, int, int> _gap;
    private readonly LayoutAlignment _alignment;
    private readonly Extent[] _nodes;
    private readonly Extent[] _bands;
    private readonly long[] _anchors;

    /// <param name="extentOf">Gives a node's room on each side of its anchor.</param>
    /// <param name="gap">Gives the room between two siblings' bands.</param>
    /// <param name="alignment">Whether a parent is centred on its children, or aligned with one end.</param>
    public SiblingLayout(FlatTree tree, Func<int, Extent> extentOf, Func<int, int, int> gap, LayoutAlignment alignment)
    {
        _gap = gap;
        _alignment = alignment;
        _nodes = [.. Enumerable.Range(0, tree.Count).Select(extentOf)];
        _bands = new Extent[tree.Count];
        _anchors = new long[tree.Count];

        // The first pass finds each anchor relative to its parent's, and the second makes them absolute.
        for (var i = tree.Count - 1; i >= 0; i--)
            _bands[i] = _nodes[i].Around(LineUp(tree.ChildrenOf(i), _nodes[i]));

        var whole = LineUp(tree.ChildrenOf(-1), default);
        Length = whole.Size;
        for (var i = 0; i < tree.Count; i++)
            _anchors[i] += tree.Parents[i] < 0 ? whole.Before : _anchors[tree.Parents[i]];
    }

    public long Length { get; }

    public long AnchorOf(int node) => _anchors[node];

    /// <returns>The room that the siblings take round their parent's anchor.</returns>
    private Extent LineUp(List<int> siblings, Extent parent)
    {
        if (siblings.Count == 0)
            return default;

        var end = 0L;
        for (var i = 0; i < siblings.Count; i++)
        {
            var sibling = siblings[i];
            var start = i == 0 ? 0 : end + _gap(siblings[i - 1], sibling);
            _anchors[sibling] = start + _bands[sibling].Before;
            end = _anchors[sibling] + _bands[sibling].After;
        }

        var anchor = ParentsAnchor(siblings[0], siblings[siblings.Count - 1], parent);
        foreach (var sibling in siblings)
            _anchors[sibling] -= anchor;
        return new Extent(anchor, end - anchor);
    }

    private long ParentsAnchor(int first, int last, Extent parent)
    {
        if (_alignment != LayoutAlignment.Center)
            return _anchors[_alignment == LayoutAlignment.Start ? first : last];

        var start = _anchors[first] - _nodes[first].Before;
        var end = _anchors[last] + _nodes[last].After;
        var centred = (long)Math.Floor((start + end - parent.Size) / 2.0) + parent.Before;

        // Rounding must not take it past an outer child, or put a kink in the line to an only one.
        var margin = _anchors[last] - _anchors[first] >= 2 ? 1 : 0;
        return Math.Max(_anchors[first] + margin, Math.Min(_anchors[last] - margin, centred));
    }
}
