namespace DebugTree.Toolkit;

/// <summary>
/// Where each node of a vector drawing goes, with levels in line. A unit is a pixel, for a 13-pixel monospaced font.
/// "Along" is the way that siblings lie, and "down" leads from a parent to its children.
/// </summary>
internal sealed class VectorLayout
{
    public const double CellWidth = 7.85;
    public const int LineHeight = 17;
    private const int Margin = 12;
    private const int LevelGap = 36;

    private readonly ExportContext _export;

    // The width of each node's edge label.
    private readonly long[] _edges;

    // For each level: where it starts, and the room above it. One more start is for the end of the last.
    private readonly long[] _starts;
    private readonly long[] _gaps;

    public VectorLayout(ExportContext export)
    {
        _export = export;
        var tree = export.Tree;
        var nodes = Enumerable.Range(0, tree.Count);
        Lines = [.. nodes.Select(export.Lines)];
        Boxes = [.. nodes.Select(Measure)];
        _edges = [.. nodes.Select(MeasureEdge)];
        _starts = new long[tree.Count + 1];
        _gaps = new long[tree.Count + 1];
        StackLevels();

        var gap = export.Sideways ? 8 : 14;
        Extent ExtentOf(int i) => Extent.Of(SizeAlong(i), LayoutAlignment.Center);
        var along = new SiblingLayout(tree, ExtentOf, (_, _) => gap, LayoutAlignment.Center);
        foreach (var i in nodes)
            Boxes[i] = Place(Boxes[i], Margin + along.AnchorOf(i), Margin + _starts[tree.Depths[i]]);

        var depth = _starts[tree.Count];
        Width = (export.Sideways ? depth : along.Length) + (2 * Margin);
        Height = (export.Sideways ? along.Length : depth) + (2 * Margin);
    }

    public string[][] Lines { get; }

    public Box[] Boxes { get; }

    public long Width { get; }

    public long Height { get; }

    /// <summary>Writes each node that is not a placeholder, after the edge that leads to it.</summary>
    public void Write(
        Action<ExportContext, VectorLayout, int> writeEdge, Action<ExportContext, VectorLayout, int> writeNode)
    {
        foreach (var i in Enumerable.Range(0, Boxes.Length).Where(i => !_export.Tree.Nodes[i].IsPlaceholder))
        {
            if (_export.Tree.Parents[i] >= 0)
                writeEdge(_export, this, i);
            writeNode(_export, this, i);
        }
    }

    /// <summary>The corner points of the edge to a node, and the position of its label.</summary>
    public (Point[] Points, Point Label) EdgeTo(int node)
    {
        var from = Boxes[_export.Tree.Parents[node]];
        var to = Boxes[node];
        var level = _export.Tree.Depths[node];
        var bend = Margin + _starts[level] - _gaps[level] + (LevelGap / 2);
        Point[] points = _export.Sideways
            ? [new(from.Right, from.Y), new(bend, from.Y), new(bend, to.Y), new(to.Left, to.Y)]
            : [new(from.X, from.Bottom), new(from.X, bend), new(to.X, bend), new(to.X, to.Top)];
        var label = new Point((points[2].X + points[3].X) / 2, (points[2].Y + points[3].Y) / 2);
        return (points, label);
    }

    private long MeasureEdge(int i) => _export.Edge(i) is { } edge ? (long)(Cells.Width(edge) * CellWidth) + 8 : 0;

    private Box Measure(int i)
    {
        // A round or pointed outline must be larger to clear the corners of its text.
        var scale = _export.Shape(i) switch
        {
            NodeShape.Ellipse => 1.35,
            NodeShape.Diamond => 1.8,
            _ => 1,
        };
        var width = (Lines[i].Max(Cells.Width) * CellWidth) + 20;
        var height = (Lines[i].Length * LineHeight) + 10;
        return new Box(0, 0, (long)(scale * width), (long)(scale * height));
    }

    private long SizeAlong(int i) => _export.Sideways ? Boxes[i].Height : Math.Max(Boxes[i].Width, _edges[i]);

    private void StackLevels()
    {
        var sizes = new long[_starts.Length];
        for (var i = 0; i < Boxes.Length; i++)
        {
            var level = _export.Tree.Depths[i];
            var edge = _export.Sideways ? _edges[i] : Math.Min(_edges[i], LineHeight);
            sizes[level] = Math.Max(sizes[level], _export.Sideways ? Boxes[i].Width : Boxes[i].Height);
            _gaps[level] = Math.Max(_gaps[level], LevelGap + edge);
        }

        for (var level = 1; level < _starts.Length; level++)
            _starts[level] = _starts[level - 1] + sizes[level - 1] + _gaps[level];
    }

    private Box Place(Box box, long middle, long start) => _export.Sideways
        ? box with { X = start + (box.Width / 2), Y = middle }
        : box with { X = middle, Y = start + (box.Height / 2) };

    /// <summary>A place, from the top left corner.</summary>
    internal readonly record struct Point(long X, long Y);

    /// <summary>A node's centre and size.</summary>
    internal readonly record struct Box(long X, long Y, long Width, long Height)
    {
        public Point Center => new(X, Y);

        public long Left => X - (Width / 2);

        public long Right => X + (Width / 2);

        public long Top => Y - (Height / 2);

        public long Bottom => Y + (Height / 2);
    }
}
