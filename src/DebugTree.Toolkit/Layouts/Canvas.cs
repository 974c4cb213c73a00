using System.Text;

namespace DebugTree.Toolkit;

/// <summary>Pieces of text at cell positions, in any order. They must not overlap.</summary>
internal sealed class Canvas
{
    private const long MaxCells = 50_000_000;

    private readonly List<(int Y, int X, string Text, TextColors TextColors)> _pieces = [];

    public static string Paint(IPicture picture)
    {
        if ((double)picture.Width * picture.Height > MaxCells)
        {
            var size = FormattableString.Invariant($"{picture.Width:N0} by {picture.Height:N0}");
            throw new TreeTooLargeException(
                $"The picture would be {size} cells, and the limit is 50,000,000 in all. "
                + "Use a listing, or filter the tree first.");
        }

        var canvas = new Canvas();
        picture.Draw(canvas);
        return canvas.ToText();
    }

    public void Put(long x, long y, string text, TextColors colors = default)
    {
        if (text.Length > 0)
            _pieces.Add(((int)y, (int)x, text, colors));
    }

    private string ToText()
    {
        var text = new StringBuilder();
        var x = 0;
        var y = 0;
        foreach (var piece in _pieces.OrderBy(static piece => ((long)piece.Y << 32) + piece.X))
        {
            if (piece.Y > y)
            {
                text.Append('\n', piece.Y - y);
                x = 0;
                y = piece.Y;
            }

            text.Append(' ', Math.Max(0, piece.X - x));
            text.Append(piece.TextColors.Paint(piece.Text));
            x = piece.X + Cells.Width(piece.Text);
        }

        return text.ToString();
    }
}
