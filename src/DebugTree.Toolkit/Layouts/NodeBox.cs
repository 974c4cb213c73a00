namespace DebugTree.Toolkit;

/// <summary>One node of a picture: its text, with padding, frame and shadow.</summary>
internal sealed class NodeBox
{
    private readonly TreeLayout _layout;
    private readonly string[] _lines;
    private readonly int _textWidth;
    private readonly TextColors _colors;

    // The corners and sides, in reading order; null for none.
    private readonly string? _frame;

    public NodeBox(TreeNode node, TreeLayout layout, TreeFormat nodeFormat)
    {
        _layout = layout;
        _lines = NodeText.Lines(node, nodeFormat);
        Edge = NodeText.Edge(node);
        if (Edge is not null && layout.Kind is LayoutKind.Boxed or LayoutKind.Levels)
            _lines[0] = $"{Edge}: {_lines[0]}";

        _textWidth = Math.Max(1, _lines.Max(Cells.Width));
        if (!node.IsPlaceholder)
        {
            _colors = new TextColors(layout.Color?.Invoke(node), layout.Background?.Invoke(node));
            EdgeColors = new TextColors(layout.EdgeColor?.Invoke(node));
        }

        var isBare = node.IsPlaceholder && layout.Kind != LayoutKind.Boxed;
        _frame = isBare ? null : FrameOf(node, layout);
        BorderWidth = _frame is null ? 0 : 1;
        ShadowWidth = layout.Shadow && !isBare ? 1 : 0;
        Width = _textWidth + (2 * Inset) + ShadowWidth;
        Height = _lines.Length + (2 * (layout.VerticalPadding + BorderWidth)) + ShadowWidth;
    }

    public string? Edge { get; }

    public TextColors EdgeColors { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Whether it has spaces and no frame, so that it needs a wider gap from its neighbours.</summary>
    public bool HasUnframedSpaces => _frame is null && Array.Exists(_lines, static line => line.Contains(' '));

    /// <summary>The thickness of the frame.</summary>
    public int BorderWidth { get; }

    /// <summary>The thickness of the shadow, at the right and below.</summary>
    public int ShadowWidth { get; }

    /// <summary>The columns from the block's left edge to where its text may start.</summary>
    public int Inset => BorderWidth + _layout.Padding;

    /// <summary>The rows from the block's top to below its text.</summary>
    public int TextBottom => BorderWidth + _layout.VerticalPadding + _lines.Length;

    /// <summary>Its extent on each side of the column where vertical edges meet it.</summary>
    public Extent Columns
    {
        get
        {
            var body = Extent.Of(Width - ShadowWidth, _layout.Alignment);
            return body with { After = body.After + ShadowWidth };
        }
    }

    public static long Offset(LayoutAlignment alignment, long spare) => alignment switch
    {
        LayoutAlignment.Start => 0,
        LayoutAlignment.End => spare,
        _ => spare / 2,
    };

    public void Draw(Canvas canvas, long x, long y) => Draw(canvas, x, y, Width, Height);

    /// <summary>Draws it at a size that may be larger than its own, to hold other blocks.</summary>
    public void Draw(Canvas canvas, long x, long y, long width, long height)
    {
        var right = x + width - ShadowWidth - 1;
        var bottom = y + height - ShadowWidth - 1;
        var ownRows = height == Height ? Height - ShadowWidth - (2 * BorderWidth) : TextBottom - BorderWidth;
        DrawText(canvas, x + BorderWidth, y + BorderWidth, (int)(width - ShadowWidth - (2 * BorderWidth)), ownRows);
        if (_frame is not null)
            DrawFrame(canvas, _frame, x, y, right, bottom);
        if (ShadowWidth > 0)
            DrawShadow(canvas, x, y, right, bottom);
    }

    private static string Blanks(int count) => new(' ', count);

    private static string? FrameOf(TreeNode node, TreeLayout layout)
    {
        var border = (node.IsPlaceholder ? null : layout.BorderOf?.Invoke(node)) ?? layout.Border;
        if (border == NodeBorder.None && layout.Kind == LayoutKind.Boxed)
            border = NodeBorder.Light;

        return border switch
        {
            NodeBorder.None => null,
            _ when layout.Ascii => "+-+||+-+",
            NodeBorder.Light => "┌─┐││└─┘",
            NodeBorder.Rounded => "╭─╮││╰─╯",
            NodeBorder.Heavy => "┏━┓┃┃┗━┛",
            NodeBorder.Double => "╔═╗║║╚═╝",
            _ => "▛▔▜▏▕▙▁▟",
        };
    }

    // The lines share one left edge, so that code and pictures in a label keep their shape.
    private void DrawText(Canvas canvas, long x, long y, int width, int rows)
    {
        var margin = _layout.Padding + (int)Offset(_layout.Alignment, width - (2 * _layout.Padding) - _textWidth);
        for (var row = 0; row < rows; row++)
        {
            var line = _lines.ElementAtOrDefault(row - _layout.VerticalPadding) ?? "";
            if (_colors.Background is null)
                canvas.Put(x + margin, y + row, line, _colors);
            else
                canvas.Put(x, y + row, Blanks(margin) + line + Blanks(width - margin - Cells.Width(line)), _colors);
        }
    }

    private void DrawFrame(Canvas canvas, string frame, long x, long y, long right, long bottom)
    {
        var inside = (int)(right - x - 1);
        canvas.Put(x, y, frame[0] + new string(frame[1], inside) + frame[2], _colors);
        canvas.Put(x, bottom, frame[5] + new string(frame[6], inside) + frame[7], _colors);

        var leftSide = frame[3].ToString();
        var rightSide = frame[4].ToString();
        for (var row = y + 1; row < bottom; row++)
        {
            canvas.Put(x, row, leftSide, _colors);
            canvas.Put(right, row, rightSide, _colors);
        }
    }

    private void DrawShadow(Canvas canvas, long x, long y, long right, long bottom)
    {
        var shade = _layout.Ascii ? "#" : "▒";
        for (var row = y + 1; row <= bottom; row++)
            canvas.Put(right + 1, row, shade);
        canvas.Put(x + 1, bottom + 1, new string(shade[0], (int)(right - x + 1)));
    }
}
