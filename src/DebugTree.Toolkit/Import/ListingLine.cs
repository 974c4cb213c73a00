using System.Globalization;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>Takes back from a line's text what the listing added to the label. A result stays part of the label.</summary>
internal static class ListingLine
{
    private const string Number = @"[0-9]{1,9}(?:\.[0-9]{1,9})?";

    private static readonly Regex Time = new($@" \[(?<a>{Number}) (?<unit>µs|us|ms|s|min|h)(?: (?<b>[0-9]{{1,2}}) (?:s|min))?(?<open> so far)?(?:, self [^,\[\]]+)?(?:, \d+%)?\]$", RegexOptions.RightToLeft);
    private static readonly Regex Level = new(@"^(?:[0-9:.]{8,12} )?\[(TRC|VRB|DBG|INF|WRN|ERR|CRT|FTL)\] ");
    private static readonly string[] Levels = ["TRC", "DBG", "INF", "WRN", "ERR", "CRT", "VRB", "", "", "", "", "FTL"];

    public static TreeNode Parse(string text, bool isLogged)
    {
        bool Strip(string suffix)
        {
            var found = text.EndsWith(suffix, StringComparison.Ordinal);
            text = found ? text.Remove(text.Length - suffix.Length) : text;
            return found;
        }

        var time = text.EndsWith("]", StringComparison.Ordinal) ? Time.Match(text) : Match.Empty;
        var duration = time.Success && Strip(time.Value) ? ToDuration(time) : (TimeSpan?)null;
        var (isFailed, isContinued) = (Strip(" ✗") || Strip(" (failed)"), Strip(" (continued)"));
        var meta = text.StartsWith("[", StringComparison.Ordinal) && text.IndexOf("]  ", StringComparison.Ordinal) is var end and > 0 && end == text.IndexOf(']') ? text.Substring(1, end - 1) : null;
        text = meta is null ? text : text.Remove(0, meta.Length + 4);
        var level = !isFailed && Level.Match(text) is { Success: true } tag ? (TreeLevel)(Array.IndexOf(Levels, tag.Groups[1].Value) % 6) : (TreeLevel?)null;

        return new TreeNode(text)
        {
            Meta = meta,
            Marks = isLogged && level is null ? NodeMarks.Logged : NodeMarks.None,
            Level = level,
            IsFailed = isFailed || level >= TreeLevel.Error,
            IsContinued = isContinued,
            IsOpen = time.Groups["open"].Success,
            Duration = time.Groups["open"].Success ? null : duration,
            Elapsed = time.Groups["open"].Success ? duration : null,
        };
    }

    private static TimeSpan ToDuration(Match time)
    {
        var unit = time.Groups["unit"].Value switch { "h" => TimeSpan.TicksPerHour, "min" => TimeSpan.TicksPerMinute, "s" => TimeSpan.TicksPerSecond, "ms" => TimeSpan.TicksPerMillisecond, _ => 10 };
        var rest = time.Groups["b"].Success ? int.Parse(time.Groups["b"].Value, CultureInfo.InvariantCulture) * unit / 60 : 0;
        return TimeSpan.FromTicks((long)Math.Min(decimal.Parse(time.Groups["a"].Value, CultureInfo.InvariantCulture) * unit, long.MaxValue / 4) + rest);
    }
}
