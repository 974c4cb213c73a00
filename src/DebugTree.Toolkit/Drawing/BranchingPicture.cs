namespace DebugTree.Toolkit;

/// <summary>
/// Top-down and sideways are one drawing, turned. "Along" is the way that siblings lie, and "down" leads from a
/// parent to its children: past the parent, a bar that joins them all, then a stem for each.
/// </summary>
internal sealed class BranchingPicture : IPicture
{
    // By which arms a joint has: up 1, down 2, left 4, right 8.
    private const string Joints = " │││─┘┐┤─└┌├─┴┬┼";

    private readonly FlatTree _tree;
    private readonly List<Block> _blocks;
    private readonly TreeLayout _layout;
    private readonly bool _isSideways;
    private readonly long[] _along;
    private readonly long[] _down;

    public BranchingPicture(FlatTree tree, List<Block> blocks, TreeLayout layout)
    {
        (_tree, _blocks, _layout, _isSideways) = (tree, blocks, layout, layout.Kind == LayoutKind.Sideways);
        (_along, var length) = Spread.Of(tree, SizeAlong, _isSideways ? 0 : 1, layout.Alignment);
        _down = new long[tree.Count];
        for (var i = 1; i < tree.Count; i++)
            _down[i] = BarOf(tree.Parents[i]) + 1 + StemLength(i);

        var depth = Enumerable.Range(0, tree.Count).Max(i => _down[i] + SizeDown(i));
        (Width, Height) = _isSideways ? (depth, length) : (length, depth);
    }

    public long Width { get; }

    public long Height { get; }

    public void Draw(Canvas canvas)
    {
        for (var i = 0; i < _tree.Count; i++)
        {
            var block = _blocks[i];
            if (_isSideways)
                block.Draw(canvas, _down[i], _along[i], block.Width, block.Height);
            else
                block.Draw(canvas, _along[i] + Block.Offset(_layout.Alignment, SizeAlong(i) - block.Width), _down[i], block.Width, block.Height);

            if (_tree.Ends[i] > i + 1)
                DrawBar(canvas, i);
            if (i > 0)
                DrawStem(canvas, i);
        }
    }

    private long SizeAlong(int i) => _isSideways ? _blocks[i].Height : Math.Max(_blocks[i].Width, i > 0 ? Cells.Width(_blocks[i].Edge ?? "") : 0);

    private long SizeDown(int i) => _isSideways ? _blocks[i].Width : _blocks[i].Height;

    private long BarOf(int parent) => _down[parent] + SizeDown(parent) + (_isSideways ? 2 : 0);

    private long StemLength(int i) => _blocks[i].Edge is not { } edge ? _isSideways ? 2 : 1 : _isSideways ? Cells.Width(edge) + 5 : 2;

    /// <summary>Where a node's lines meet it.</summary>
    private long Anchor(int i) => _along[i] + (_isSideways
        ? (_blocks[i].Height - _blocks[i].Shade - 1) / 2
        : _layout.Alignment == LayoutAlignment.Center ? SizeAlong(i) / 2 : Block.Offset(_layout.Alignment, SizeAlong(i) - 1));

    private void DrawStem(Canvas canvas, int i)
    {
        var (start, anchor, edge) = (BarOf(_tree.Parents[i]) + 1, Anchor(i), _blocks[i].Edge);
        if (_isSideways)
        {
            canvas.Put(start, anchor, edge is null ? $"{Joint(12)} " : $"{Joint(12)} {edge} {Joint(12)} ");
            return;
        }

        if (edge is not null)
            canvas.Put(_along[i] + Block.Offset(_layout.Alignment, SizeAlong(i) - Cells.Width(edge)), start++, edge);
        canvas.Put(anchor, start, Joint(3).ToString());
    }

    private void DrawBar(Canvas canvas, int parent)
    {
        var (own, children) = (Anchor(parent), _tree.ChildrenOf(parent).ConvertAll(Anchor));
        var (first, last) = (Math.Min(own, children[0]), Math.Max(own, children[children.Count - 1]));
        var (back, on, toParent, toChild) = _isSideways ? (1, 2, 4, 8) : (4, 8, 1, 2);
        var arms = new int[last - first + 1];
        for (var i = 0; i < arms.Length; i++)
            arms[i] = (i > 0 ? back : 0) | (i < arms.Length - 1 ? on : 0);
        arms[own - first] |= toParent;
        children.ForEach(child => arms[child - first] |= toChild);

        if (!_isSideways)
        {
            canvas.Put(first, BarOf(parent), new string(Array.ConvertAll(arms, Joint)));
            return;
        }

        canvas.Put(BarOf(parent) - 1, own, Joint(12).ToString());
        for (var i = 0; i < arms.Length; i++)
            canvas.Put(BarOf(parent), first + i, Joint(arms[i]).ToString());
    }

    private char Joint(int arms) => !_layout.Ascii ? Joints[arms] : arms == 3 ? '|' : arms == 12 ? '-' : '+';
}
