namespace DebugTree.Toolkit;

/// <summary>
/// The top-down and sideways layouts, which differ only in their axes. "Along" is the axis of siblings. "Down" leads
/// from a parent to a bar that joins its children, and then along a stem to each child.
/// </summary>
internal sealed class BranchingPicture : IPicture
{
    // Indexed by Arms.
    private const string Joints = " │││─┘┐┤─└┌├─┴┬┼";

    private readonly FlatTree _tree;
    private readonly List<NodeBox> _boxes;
    private readonly TreeLayout _layout;
    private readonly bool _isSideways;
    private readonly SiblingLayout _along;
    private readonly long[] _down;

    public BranchingPicture(FlatTree tree, List<NodeBox> boxes, TreeLayout layout)
    {
        _tree = tree;
        _boxes = boxes;
        _layout = layout;
        _isSideways = layout.Kind == LayoutKind.Sideways;
        var gap = _isSideways ? 0 : 1;
        _along = new SiblingLayout(tree, i => BoxExtent(i).Around(EdgeExtent(i)), (_, _) => gap, layout.Alignment);
        _down = new long[tree.Count];
        for (var i = 1; i < tree.Count; i++)
            _down[i] = BarOf(tree.Parents[i]) + 1 + StemLength(i);

        var depth = Enumerable.Range(0, tree.Count).Max(i => _down[i] + SizeDown(i));
        Width = _isSideways ? depth : _along.Length;
        Height = _isSideways ? _along.Length : depth;
    }

    [Flags]
    private enum Arms
    {
        None = 0,
        Up = 1,
        Down = 2,
        Left = 4,
        Right = 8,
        Vertical = Up | Down,
        Horizontal = Left | Right,
    }

    public long Width { get; }

    public long Height { get; }

    public void Draw(Canvas canvas)
    {
        for (var i = 0; i < _tree.Count; i++)
        {
            var start = _along.AnchorOf(i) - BoxExtent(i).Before;
            if (_isSideways)
                _boxes[i].Draw(canvas, _down[i], start);
            else
                _boxes[i].Draw(canvas, start, _down[i]);

            if (!_tree.IsLeaf(i))
                DrawBar(canvas, i);
            if (i > 0)
                DrawStem(canvas, i);
        }
    }

    private Extent BoxExtent(int i)
    {
        var box = _boxes[i];
        if (!_isSideways)
            return box.Columns;

        var above = (box.Height - box.ShadowWidth - 1) / 2;
        return new Extent(above, box.Height - above);
    }

    private Extent EdgeExtent(int i)
    {
        if (_isSideways || i == 0 || _boxes[i].Edge is not { Length: > 0 } edge)
            return default;
        return Extent.Of(Math.Max(1, Cells.Width(edge)), _layout.Alignment);
    }

    private long SizeDown(int i) => _isSideways ? _boxes[i].Width : _boxes[i].Height;

    private long BarOf(int parent) => _down[parent] + SizeDown(parent) + (_isSideways ? 2 : 0);

    private long StemLength(int i)
    {
        if (_isSideways)
            return Cells.Width(SidewaysStem(i));
        return _boxes[i].Edge is null ? 1 : 2;
    }

    private string SidewaysStem(int i)
    {
        var line = Joint(Arms.Horizontal);
        return _boxes[i].Edge is { } edge ? $"{line} {edge} {line} " : $"{line} ";
    }

    private void DrawStem(Canvas canvas, int i)
    {
        var start = BarOf(_tree.Parents[i]) + 1;
        var anchor = _along.AnchorOf(i);
        var colors = _boxes[i].EdgeColors;
        if (_isSideways)
        {
            canvas.Put(start, anchor, SidewaysStem(i), colors);
            return;
        }

        if (_boxes[i].Edge is { } edge)
            canvas.Put(anchor - EdgeExtent(i).Before, start, edge, colors);
        canvas.Put(anchor, _down[i] - 1, Joint(Arms.Vertical).ToString(), colors);
    }

    private void DrawBar(Canvas canvas, int parent)
    {
        var children = _tree.ChildrenOf(parent);
        var own = _along.AnchorOf(parent);
        var first = _along.AnchorOf(children[0]);
        var joints = BarJoints(children.ConvertAll(child => _along.AnchorOf(child) - first), own - first);

        // The bar is part of every child's edge, so it has a colour only if they agree.
        var filled = children.Where(child => !_tree.Nodes[child].IsPlaceholder);
        var edgeColors = filled.Select(child => _boxes[child].EdgeColors).Distinct().ToList();
        var colors = edgeColors is [var shared] ? shared : default;
        if (!_isSideways)
        {
            canvas.Put(first, BarOf(parent), joints, colors);
            return;
        }

        canvas.Put(BarOf(parent) - 1, own, Joint(Arms.Horizontal).ToString(), colors);
        for (var i = 0; i < joints.Length; i++)
            canvas.Put(BarOf(parent), first + i, joints[i].ToString(), colors);
    }

    private string BarJoints(List<long> children, long parent)
    {
        var arms = new Arms[children[children.Count - 1] + 1];
        for (var i = 1; i < arms.Length; i++)
        {
            arms[i - 1] |= _isSideways ? Arms.Down : Arms.Right;
            arms[i] |= _isSideways ? Arms.Up : Arms.Left;
        }

        arms[parent] |= _isSideways ? Arms.Left : Arms.Up;
        foreach (var child in children)
            arms[child] |= _isSideways ? Arms.Right : Arms.Down;
        return new string(Array.ConvertAll(arms, Joint));
    }

    private char Joint(Arms arms) => arms switch
    {
        _ when !_layout.Ascii => Joints[(int)arms],
        Arms.Vertical => '|',
        Arms.Horizontal => '-',
        _ => '+',
    };
}
