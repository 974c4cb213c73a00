namespace DebugTree.Toolkit;

/// <summary>Where each node of a vector drawing goes, with levels in line. A unit is a pixel, for a 13-pixel monospaced font.</summary>
internal sealed class Drawing
{
    public const double CellWidth = 7.85;
    public const int LineHeight = 17;
    private const int Margin = 12;

    public Drawing(Sheet sheet)
    {
        var tree = sheet.Tree;
        Lines = [.. Enumerable.Range(0, tree.Count).Select(sheet.Lines)];
        Boxes = new Box[tree.Count];
        var (levels, gaps, edges) = (new long[tree.Count + 1], new long[tree.Count + 1], new long[tree.Count]);
        for (var i = 0; i < tree.Count; i++)
        {
            // A round or pointed outline must be larger to clear the corners of its text.
            var scale = sheet.Shape(i) switch { NodeShape.Ellipse => 1.35, NodeShape.Diamond => 1.8, _ => 1 };
            Boxes[i] = new Box(0, 0, (long)(scale * ((Lines[i].Max(Cells.Width) * CellWidth) + 20)), (long)(scale * ((Lines[i].Length * LineHeight) + 10)));
            edges[i] = sheet.Edge(i) is { } edge ? (long)(Cells.Width(edge) * CellWidth) + 8 : 0;
            levels[tree.Depths[i]] = Math.Max(levels[tree.Depths[i]], sheet.Sideways ? Boxes[i].Width : Boxes[i].Height);
            gaps[tree.Depths[i]] = Math.Max(gaps[tree.Depths[i]], 36 + (sheet.Sideways ? edges[i] : Math.Min(edges[i], LineHeight)));
        }

        long Along(int i) => sheet.Sideways ? Boxes[i].Height : Math.Max(Boxes[i].Width, edges[i]);

        var (along, length) = Spread.Of(tree, Along, sheet.Sideways ? 8 : 14, LayoutAlignment.Center);
        var down = new long[tree.Count + 1];
        for (var depth = 1; depth < down.Length; depth++)
            down[depth] = down[depth - 1] + levels[depth - 1] + gaps[depth];

        for (var i = 0; i < tree.Count; i++)
        {
            var (middle, start) = (Margin + along[i] + (Along(i) / 2), Margin + down[tree.Depths[i]]);
            Boxes[i] = sheet.Sideways ? Boxes[i] with { X = start + (Boxes[i].Width / 2), Y = middle } : Boxes[i] with { X = middle, Y = start + (Boxes[i].Height / 2) };
        }

        (Width, Height) = sheet.Sideways ? (down[tree.Count], length) : (length, down[tree.Count]);
        (Width, Height) = (Width + (2 * Margin), Height + (2 * Margin));
        Bends = [.. Enumerable.Range(0, tree.Count).Select(i => Margin + down[tree.Depths[i]] - gaps[tree.Depths[i]] + 18)];
    }

    public string[][] Lines { get; }

    public Box[] Boxes { get; }

    /// <summary>How far down, or sideways how far right, each node's edge turns towards it.</summary>
    public long[] Bends { get; }

    public long Width { get; }

    public long Height { get; }

    /// <summary>The corners of the edge from a parent to a node, and the middle of its last stretch, where its label goes.</summary>
    public ((long X, long Y)[] Points, (long X, long Y) Label) Edge(int parent, int node, bool sideways)
    {
        var (from, to, bend) = (Boxes[parent], Boxes[node], Bends[node]);
        (long X, long Y)[] points = sideways
            ? [(from.X + (from.Width / 2), from.Y), (bend, from.Y), (bend, to.Y), (to.X - (to.Width / 2), to.Y)]
            : [(from.X, from.Y + (from.Height / 2)), (from.X, bend), (to.X, bend), (to.X, to.Y - (to.Height / 2))];
        return (points, ((points[2].X + points[3].X) / 2, (points[2].Y + points[3].Y) / 2));
    }

    /// <summary>A node's centre and size.</summary>
    internal readonly record struct Box(long X, long Y, long Width, long Height);
}
