namespace DebugTree.Toolkit;

/// <summary>Each node is a box, with its children's boxes stacked below its text.</summary>
internal sealed class BoxedPicture : IPicture
{
    private readonly FlatTree _tree;
    private readonly List<NodeBox> _boxes;
    private readonly long[] _heights;

    public BoxedPicture(FlatTree tree, List<NodeBox> boxes)
    {
        _tree = tree;
        _boxes = boxes;
        var widths = boxes.ConvertAll(static box => (long)box.Width);
        _heights = [.. boxes.Select(static box => (long)box.Height)];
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

            _boxes[i].Draw(canvas, x, y, width, _heights[i]);
            inside[i] = (x + _boxes[i].Inset, y + _boxes[i].TextBottom, width - Around(i));
        }
    }

    private int Around(int i) => (2 * _boxes[i].Inset) + _boxes[i].ShadowWidth;
}
