using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>The colours of a piece of a picture. The default has none.</summary>
internal readonly record struct TextColors(ConsoleColor? Text, ConsoleColor? Background = null)
{
    private const int BackgroundOffset = 10;

    // ConsoleColor counts blue as 1 and red as 4, and ANSI the other way round.
    private static readonly int[] AnsiCodes = [30, 34, 32, 36, 31, 35, 33, 37, 90, 94, 92, 96, 91, 95, 93, 97];

    public string Paint(string text) =>
        this == default ? text : $"{Code(Text, 0)}{Code(Background, BackgroundOffset)}{text}\e[0m";

    private static string? Code(ConsoleColor? color, int offset) =>
        color is null ? null : $"\e[{(AnsiCodes[(int)color & 15] + offset).ToString(CultureInfo.InvariantCulture)}m";
}
