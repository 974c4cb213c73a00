using System.Globalization;

namespace DebugTree.Rendering;

/// <summary>Writes durations for people to read.</summary>
internal static class Durations
{
    /// <summary>About three significant digits, in the unit that suits.</summary>
    public static string ToText(TimeSpan duration, bool ascii)
    {
        var ms = duration.TotalMilliseconds;
        var seconds = (long)Math.Round(duration.TotalSeconds);
        var culture = CultureInfo.InvariantCulture;
        return ms switch
        {
            0 => "0 ms",
            < 0.9995 => Digits(ms * 1000) + (ascii ? " us" : " µs"),
            < 999.5 => Digits(ms) + " ms",
            < 59_950 => Digits(ms / 1000) + " s",
            < 3_599_500 => string.Format(culture, "{0} min {1} s", seconds / 60, seconds % 60),
            _ => string.Format(culture, "{0} h {1} min", seconds / 3600, seconds % 3600 / 60),
        };
    }

    private static string Digits(double value)
    {
        var format = value switch
        {
            < 10 => "0.##",
            < 100 => "0.#",
            _ => "0",
        };
        return value.ToString(format, CultureInfo.InvariantCulture);
    }
}
