namespace DebugTree.Toolkit;

/// <summary>A row for each level, with no lines. Cousins have a wider gap between them than siblings.</summary>
internal sealed class LevelsPicture : IPicture
{
    private const int GapBetweenLeaves = 1;
    private const int GapBetweenPhrases = 2;
    private const int GapBetweenFamilies = 3;

    private readonly FlatTree _tree;
    private readonly List<NodeBox> _boxes;
    private readonly SiblingLayout _siblings;

    // Where each level starts, and the last one ends.
    private readonly long[] _tops;

    public LevelsPicture(FlatTree tree, List<NodeBox> boxes, TreeLayout layout)
    {
        _tree = tree;
        _boxes = boxes;
        _siblings = new SiblingLayout(tree, i => boxes[i].Columns, Gap, layout.Alignment);

        _tops = new long[tree.Depths.Max() + 2];
        for (var i = 0; i < tree.Count; i++)
            _tops[tree.Depths[i] + 1] = Math.Max(_tops[tree.Depths[i] + 1], boxes[i].Height);
        for (var depth = 1; depth < _tops.Length; depth++)
            _tops[depth] += _tops[depth - 1];
    }

    public long Width => _siblings.Length;

    public long Height => _tops[_tops.Length - 1];

    public void Draw(Canvas canvas)
    {
        for (var i = 0; i < _tree.Count; i++)
            _boxes[i].Draw(canvas, _siblings.AnchorOf(i) - _boxes[i].Columns.Before, _tops[_tree.Depths[i]]);
    }

    private int Gap(int left, int right)
    {
        if (!_tree.IsLeaf(left) || !_tree.IsLeaf(right))
            return GapBetweenFamilies;
        return _boxes[left].HasUnframedSpaces || _boxes[right].HasUnframedSpaces ? GapBetweenPhrases : GapBetweenLeaves;
    }
}
