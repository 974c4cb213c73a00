namespace DebugTree.Toolkit;

/// <summary>Each node is a box, with its children's boxes stacked below its text.</summary>
internal sealed class BoxedPicture : IPicture
{
    private readonly FlatTree _tree;
    private readonly List<Block> _blocks;
    private readonly long[] _heights;

    public BoxedPicture(FlatTree tree, List<Block> blocks)
    {
        _tree = tree;
        _blocks = blocks;
        var widths = blocks.ConvertAll(static block => (long)block.Width);
        _heights = [.. blocks.Select(static block => (long)block.Height)];
        for (var i = tree.Count - 1; i > 0; i--)
        {
            var parent = tree.Parents[i];
            widths[parent] = Math.Max(widths[parent], widths[i] + Around(parent));
            _heights[parent] += _heights[i];
        }

        Width = widths[0];
        Height = _heights[0];
    }

    public long Width { get; }

    public long Height { get; }

    public void Draw(Canvas canvas)
    {
        // Where each node's next child goes, and how wide it is to be.
        var inside = new (long X, long Y, long Width)[_tree.Count];
        for (var i = 0; i < _tree.Count; i++)
        {
            var (x, y, width) = i == 0 ? (0, 0, Width) : inside[_tree.Parents[i]];
            if (i > 0)
                inside[_tree.Parents[i]].Y += _heights[i];

            _blocks[i].Draw(canvas, x, y, width, _heights[i]);
            inside[i] = (x + _blocks[i].Inset, y + _blocks[i].TextBottom, width - Around(i));
        }
    }

    private int Around(int i) => (2 * _blocks[i].Inset) + _blocks[i].Shade;
}
