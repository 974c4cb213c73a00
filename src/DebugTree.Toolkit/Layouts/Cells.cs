using DebugTree.Rendering;
using Wcwidth;

namespace DebugTree;

/// <summary>Widths in terminal cells.</summary>
public static class Cells
{
    /// <summary>The cells that a line of text takes: two for CJK and emoji, none for a combining mark.</summary>
    public static int Width(string text)
    {
        // ASCII and box drawing, which make up most pictures, take one cell each.
        var isPlain = Require.NotNull(text).All(static c => c is (>= ' ' and <= '~') or (>= '─' and <= '▟'));
        return isPlain ? text.Length : Graphemes.Of(text).Sum(GraphemeWidth);
    }

    /// <summary>Makes a listing wrap at a width in terminal cells.</summary>
    /// <param name="format">The format to change.</param>
    /// <param name="width">The width.</param>
    /// <returns><paramref name="format"/>.</returns>
    public static TreeFormat WrapAt(this TreeFormat format, int width)
    {
        Require.NotNull(format).WrapWidth = width;
        format.MeasureWidth = Width;
        return format;
    }

    private static int GraphemeWidth(string grapheme)
    {
        var width = 0;
        for (var i = 0; i < grapheme.Length; i++)
        {
            int point = grapheme[i];
            if (char.IsSurrogatePair(grapheme, i))
                point = char.ConvertToUtf32(grapheme, i++);

            // An emoji selector, a skin tone, a flag's second letter or a joiner makes the whole one wide emoji.
            var makesEmoji = point is 0xFE0F or (>= 0x1F3FB and <= 0x1F3FF) or (>= 0x1F1E6 and <= 0x1F1FF);
            var joinsEmoji = point == 0x200D && width == 2;
            if (width > 0 && (makesEmoji || joinsEmoji))
                return 2;
            width += Math.Max(0, UnicodeCalculator.GetWidth(point));
        }

        return width;
    }
}
