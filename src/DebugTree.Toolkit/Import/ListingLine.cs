using System.Globalization;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>Parses the duration, level and marks out of a listed line. A result stays part of the label.</summary>
internal static class ListingLine
{
    private const string Number = @"[0-9]{1,9}(?:\.[0-9]{1,9})?";

    // As in " [1.5 ms]", " [2 min 5 s so far]" and " [9 ms, self 2 ms, 40%]".
    private static readonly Regex Time = new(
        $@" \[(?<amount>{Number}) (?<unit>µs|us|ms|s|min|h)"
        + "(?: (?<sixtieths>[0-9]{1,2}) (?:s|min))?"
        + "(?<open> so far)?"
        + @"(?:, self [^,\[\]]+)?(?:, \d+%)?\]$",
        RegexOptions.RightToLeft);

    private static readonly Regex LevelTag = new(@"^(?:[0-9:.]{8,12} )?\[([A-Z]{3})\] ");

    // A frame, folded frames or an inner exception.
    private static readonly Regex TraceStart = new(@"\n +(?:at |---> |(?:…|\.\.\.) [0-9]+ framework frames)");

    public static TreeNode Parse(string text, bool isLogged)
    {
        // A node that says its exception has its marks before the stack trace, and none after it.
        var node = ParseHeading(text, isLogged);
        var hasMarks = node.IsFailed || (node.Duration ?? node.Elapsed) is not null;
        if (hasMarks || TraceStart.Match(text) is not { Success: true } trace)
            return node;

        var heading = ParseHeading(text.Substring(0, trace.Index), isLogged);
        return heading with { Label = heading.Label + text.Substring(trace.Index) };
    }

    private static TreeNode ParseHeading(string text, bool isLogged)
    {
        var time = text.EndsWith("]", StringComparison.Ordinal) ? Time.Match(text) : Match.Empty;
        TimeSpan? duration = null;
        if (time.Success && TakeSuffix(ref text, time.Value))
            duration = ToDuration(time);

        var isOpen = time.Groups["open"].Success;
        var isFailed = TakeSuffix(ref text, " ✗") || TakeSuffix(ref text, " (failed)");
        var isContinued = TakeSuffix(ref text, " (continued)");
        var meta = TakeMeta(ref text);
        var level = isFailed ? null : LevelOf(text);

        return new TreeNode(text)
        {
            Meta = meta,
            Marks = isLogged && level is null ? NodeMarks.Logged : NodeMarks.None,
            Level = level,
            IsFailed = isFailed || level >= TreeLevel.Error,
            IsContinued = isContinued,
            IsOpen = isOpen,
            Duration = isOpen ? null : duration,
            Elapsed = isOpen ? duration : null,
        };
    }

    private static bool TakeSuffix(ref string text, string suffix)
    {
        if (!text.EndsWith(suffix, StringComparison.Ordinal))
            return false;

        text = text.Remove(text.Length - suffix.Length);
        return true;
    }

    // Two blanks follow it, as in "[meta]  label".
    private static string? TakeMeta(ref string text)
    {
        var end = text is ['[', ..] ? text.IndexOf(']') : -1;
        if (end < 0 || text.AsSpan(end) is not [']', ' ', ' ', ..])
            return null;

        var meta = text.Substring(1, end - 1);
        text = text.Substring(end + "]  ".Length);
        return meta;
    }

    private static TreeLevel? LevelOf(string text) => LevelTag.Match(text).Groups[1].Value switch
    {
        "TRC" or "VRB" => TreeLevel.Trace,
        "DBG" => TreeLevel.Debug,
        "INF" => TreeLevel.Information,
        "WRN" => TreeLevel.Warning,
        "ERR" => TreeLevel.Error,
        "CRT" or "FTL" => TreeLevel.Critical,
        _ => null,
    };

    private static TimeSpan ToDuration(Match time)
    {
        var ticksPerUnit = time.Groups["unit"].Value switch
        {
            "h" => TimeSpan.TicksPerHour,
            "min" => TimeSpan.TicksPerMinute,
            "s" => TimeSpan.TicksPerSecond,
            "ms" => TimeSpan.TicksPerMillisecond,
            _ => TimeSpan.TicksPerMillisecond / 1000,
        };
        var amount = decimal.Parse(time.Groups["amount"].Value, CultureInfo.InvariantCulture);
        var ticks = (long)Math.Min(amount * ticksPerUnit, long.MaxValue / 4);
        if (time.Groups["sixtieths"] is { Success: true } sixtieths)
            ticks += int.Parse(sixtieths.Value, CultureInfo.InvariantCulture) * ticksPerUnit / 60;
        return TimeSpan.FromTicks(ticks);
    }
}
