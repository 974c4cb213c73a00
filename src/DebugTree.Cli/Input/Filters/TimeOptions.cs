using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.RegularExpressions;

namespace DebugTree.Cli;

/// <summary>Creates the options whose value is a duration or a moment.</summary>
internal static partial class TimeOptions
{
    public const string MomentForms = "an ISO date and time such as 2030-01-31T12:00, or a time ago such as 15m";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static Option<TimeSpan?> Duration(string name, string description) =>
        OptionFactory.Parsed(name, "TIME", description, "a time such as 250ms, 2s or 1m", ParseDuration);

    public static Option<DateTimeOffset?> Moment(string name, string description) =>
        new(name) { HelpName = "WHEN", Description = description, CustomParser = result => ParseMoment(name, result) };

    private static TimeSpan? ParseDuration(string text)
    {
        var match = NumberWithUnit().Match(text);
        if (!match.Success)
            return null;

        var unit = match.Groups[2].Value switch
        {
            "us" => TimeSpan.FromMicroseconds(1),
            "ms" => TimeSpan.FromMilliseconds(1),
            "s" => TimeSpan.FromSeconds(1),
            "h" => TimeSpan.FromHours(1),
            "d" => TimeSpan.FromDays(1),
            _ => TimeSpan.FromMinutes(1),
        };
        return double.Parse(match.Groups[1].Value, Invariant) * unit;
    }

    private static DateTimeOffset? ParseMoment(string name, ArgumentResult result)
    {
        var text = result.Tokens[^1].Value;
        if (ParseDuration(text) is { } ago)
            return DateTimeOffset.Now - ago;

        if (IsAmbiguous(text))
            result.AddError($"{name} {text} is ambiguous: the day or the month may come first. Give {MomentForms}.");
        else if (DateTimeOffset.TryParse(text, Invariant, out var moment))
            return moment;
        else
            result.AddError($"{name} cannot be \"{text}\". It must be {MomentForms}.");
        return null;
    }

    // The invariant culture would read the month first, whatever the user's own order is.
    private static bool IsAmbiguous(string text)
    {
        if (NumericDate().Match(text) is not { Success: true } date || date.Groups["year"].Success)
            return false;

        var first = int.Parse(date.Groups["first"].Value, Invariant);
        var second = int.Parse(date.Groups["second"].Value, Invariant);
        return first != second && first <= 12 && second <= 12;
    }

    [GeneratedRegex(@"^([0-9]{1,5}(?:\.[0-9]+)?) ?(us|ms|s|m|min|h|d)$")]
    private static partial Regex NumberWithUnit();

    [GeneratedRegex(@"(?<![0-9:])(?<year>[0-9]{4}[-/. ]+)?(?<first>[0-9]{1,2})[-/. ]+(?<second>[0-9]{1,2})(?![0-9:])")]
    private static partial Regex NumericDate();
}
