using System.Globalization;

namespace DebugTree.Logs;

/// <summary>Applies the format and width of a message template's hole, which come from the log.</summary>
internal static class HoleFormat
{
    private const int MaxFormatLength = 40;
    private const int MaxWidth = 1000;

    /// <returns>Null if the value takes no format, or the format is not valid.</returns>
    public static string? Apply(object? value, string format)
    {
        // A precision of three digits or more, as in F999999, would allocate a huge string.
        var isHuge = format is [>= 'A', >= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9', ..];
        if (isHuge || format.Length > MaxFormatLength)
            return null;

        try
        {
            return (value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <param name="width">A negative one puts the text on the left.</param>
    public static string Pad(string text, int width) => width switch
    {
        > MaxWidth or < -MaxWidth => text,
        < 0 => text.PadRight(-width),
        _ => text.PadLeft(width),
    };
}
