namespace DebugTree.Toolkit;

/// <summary>A row for each level, with no lines. Children stand under their parent, and further from their cousins than from each other.</summary>
internal sealed class LevelsPicture : IPicture
{
    private const int GapBetweenLeaves = 1;
    private const int GapBetweenPhrases = 2;
    private const int GapBetweenFamilies = 3;

    private readonly FlatTree _tree;
    private readonly List<Block> _blocks;
    private readonly Spread _spread;

    // Where each level starts, and the last one ends.
    private readonly long[] _tops;

    public LevelsPicture(FlatTree tree, List<Block> blocks, TreeLayout layout)
    {
        _tree = tree;
        _blocks = blocks;
        _spread = new Spread(tree, i => blocks[i].Across, Gap, layout.Alignment);

        _tops = new long[tree.Depths.Max() + 2];
        for (var i = 0; i < tree.Count; i++)
            _tops[tree.Depths[i] + 1] = Math.Max(_tops[tree.Depths[i] + 1], blocks[i].Height);
        for (var depth = 1; depth < _tops.Length; depth++)
            _tops[depth] += _tops[depth - 1];
    }

    public long Width => _spread.Length;

    public long Height => _tops[_tops.Length - 1];

    public void Draw(Canvas canvas)
    {
        for (var i = 0; i < _tree.Count; i++)
            _blocks[i].Draw(canvas, _spread.AnchorOf(i) - _blocks[i].Across.Before, _tops[_tree.Depths[i]]);
    }

    private int Gap(int left, int right)
    {
        if (!_tree.IsLeaf(left) || !_tree.IsLeaf(right))
            return GapBetweenFamilies;
        return _blocks[left].HasLooseWords || _blocks[right].HasLooseWords ? GapBetweenPhrases : GapBetweenLeaves;
    }
}
