using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>
/// The last resort for a line that no dialect reads, for example because its month is in French. With a time of day
/// and then a level it is an event all the same, and all its text is the message.
/// </summary>
internal static partial class UnknownLayout
{
    private const int Reach = 120;
    private const int ReachAfterTime = 50;

    public static EventHeader? Read(string line)
    {
        if (line is not [var first, ..] || !(char.IsLetterOrDigit(first) || first == '['))
            return null;

        // A time or a level in quotes is a value, as in a line of SQL.
        var quote = line.AsSpan().IndexOfAny('"', '\'');
        var head = line[..Math.Min(quote < 0 ? line.Length : quote, Reach)];
        if (TimeOfDay().Match(head) is not { Success: true } time)
            return null;

        foreach (var word in MarkedWord().Matches(head, time.Index).AsEnumerable())
        {
            if (word.Index - time.Index <= ReachAfterTime && LogLevels.Of(word.ValueSpan) is { } level)
                return new EventHeader(line) { Level = level, Confidence = Confidence.TimeAndLevel };
        }

        return null;
    }

    // Versions and IP addresses have dots too, so a time with dots has two digits for its hour or follows a date.
    [GeneratedRegex(
        @"[0-9]:[0-9]{2}[:.][0-9]{2}"
        + @"|((?<![0-9.])[0-2]|(?<=[0-9] ))[0-9]\.[0-5][0-9]\.[0-5][0-9](?![0-9]|\.[0-9]{1,2}\b)")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"\b[A-Z]{3,}\b|(?<=[\[|] ?)\p{L}+(?= *[\]|])|\b(?:fail|crit)(?=: )")]
    private static partial Regex MarkedWord();
}
