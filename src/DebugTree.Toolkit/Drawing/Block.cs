namespace DebugTree.Toolkit;

/// <summary>One node of a picture: its text, with padding, frame and shadow.</summary>
internal sealed class Block
{
    private readonly TreeLayout _layout;
    private readonly string[] _lines;
    private readonly ConsoleColor? _color;

    // The corners and sides, in reading order; null for none.
    private readonly string? _frame;

    public Block(TreeNode node, TreeLayout layout, TreeFormat bare)
    {
        (_layout, _lines, Edge) = (layout, NodeText.Lines(node, bare), NodeText.Edge(node));
        var isBare = node.IsPlaceholder && layout.Kind != LayoutKind.Boxed;
        var border = isBare ? NodeBorder.None : layout is { Border: NodeBorder.None, Kind: LayoutKind.Boxed } ? NodeBorder.Light : layout.Border;
        if (Edge is not null && layout.Kind is LayoutKind.Boxed or LayoutKind.Levels)
            _lines[0] = $"{Edge}: {_lines[0]}";

        _color = layout.Color?.Invoke(node);
        _frame = border switch
        {
            NodeBorder.None => null,
            _ when layout.Ascii => "+-+||+-+",
            NodeBorder.Light => "┌─┐││└─┘",
            NodeBorder.Rounded => "╭─╮││╰─╯",
            NodeBorder.Heavy => "┏━┓┃┃┗━┛",
            NodeBorder.Double => "╔═╗║║╚═╝",
            _ => "▛▔▜▏▕▙▁▟",
        };
        (Rim, Shade) = (_frame is null ? 0 : 1, layout.Shadow && !isBare ? 1 : 0);
        Width = Math.Max(1, _lines.Max(Cells.Width)) + (2 * (layout.Padding + Rim)) + Shade;
        Height = _lines.Length + (2 * (layout.VerticalPadding + Rim)) + Shade;
    }

    public string? Edge { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The thickness of the frame.</summary>
    public int Rim { get; }

    /// <summary>The thickness of the shadow, at the right and below.</summary>
    public int Shade { get; }

    /// <summary>The columns from the block's left edge to where its text may start.</summary>
    public int Inset => Rim + _layout.Padding;

    /// <summary>The rows from the block's top to below its text.</summary>
    public int TextBottom => Rim + _layout.VerticalPadding + _lines.Length;

    public static long Offset(LayoutAlignment alignment, long spare) => alignment switch { LayoutAlignment.Start => 0, LayoutAlignment.End => spare, _ => spare / 2 };

    /// <summary>Draws it at a size that may be larger than its own, to hold other blocks.</summary>
    public void Draw(Canvas canvas, long x, long y, long width, long height)
    {
        var (right, bottom) = (x + width - Shade - 1, y + height - Shade - 1);
        for (var i = 0; i < _lines.Length; i++)
        {
            var spare = width - Shade - (2 * Inset) - Cells.Width(_lines[i]);
            canvas.Put(x + Inset + Offset(_layout.Alignment, spare), y + TextBottom - _lines.Length + i, _lines[i], _color);
        }

        if (_frame is { } frame)
        {
            canvas.Put(x, y, frame[0] + new string(frame[1], (int)(right - x - 1)) + frame[2], _color);
            canvas.Put(x, bottom, frame[5] + new string(frame[6], (int)(right - x - 1)) + frame[7], _color);
            var (leftSide, rightSide) = (frame[3].ToString(), frame[4].ToString());
            for (var row = y + 1; row < bottom; row++)
            {
                canvas.Put(x, row, leftSide, _color);
                canvas.Put(right, row, rightSide, _color);
            }
        }

        if (Shade == 0)
            return;

        var shade = _layout.Ascii ? "#" : "▒";
        for (var row = y + 1; row <= bottom; row++)
            canvas.Put(right + 1, row, shade);
        canvas.Put(x + 1, bottom + 1, new string(shade[0], (int)(right - x + 1)));
    }
}
