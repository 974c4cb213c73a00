using System.Globalization;
using System.Text;

namespace DebugTree.Toolkit;

/// <summary>Pieces of text at cell positions, in any order. They must not overlap.</summary>
internal sealed class Canvas
{
    private const long MaxCells = 50_000_000;

    // ConsoleColor counts blue as 1 and red as 4, and ANSI the other way round.
    private static readonly int[] AnsiCodes = [30, 34, 32, 36, 31, 35, 33, 37, 90, 94, 92, 96, 91, 95, 93, 97];

    private readonly List<(int Y, int X, string Text, ConsoleColor? Color)> _pieces = [];

    public static string Paint(IPicture picture)
    {
        if ((double)picture.Width * picture.Height > MaxCells)
        {
            throw new TreeTooLargeException(string.Format(
                CultureInfo.InvariantCulture,
                "The picture would be {0:N0} by {1:N0} cells, and the limit is {2:N0} in all. Use a listing, or filter the tree first.",
                picture.Width,
                picture.Height,
                MaxCells));
        }

        var canvas = new Canvas();
        picture.Draw(canvas);
        return canvas.ToText();
    }

    public void Put(long x, long y, string text, ConsoleColor? color = null)
    {
        if (text.Length > 0)
            _pieces.Add(((int)y, (int)x, text, color));
    }

    private string ToText()
    {
        var text = new StringBuilder();
        var (x, y) = (0, 0);
        foreach (var piece in _pieces.OrderBy(static piece => ((long)piece.Y << 32) + piece.X))
        {
            if (piece.Y > y)
                (x, y, _) = (0, piece.Y, text.Append('\n', piece.Y - y));

            text.Append(' ', Math.Max(0, piece.X - x));
            text.Append(piece.Color is { } color ? $"\e[{AnsiCodes[(int)color & 15].ToString(CultureInfo.InvariantCulture)}m{piece.Text}\e[0m" : piece.Text);
            x = piece.X + Cells.Width(piece.Text);
        }

        return text.ToString();
    }
}
