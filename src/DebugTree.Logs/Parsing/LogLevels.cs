using System.Globalization;
using DebugTree.Adapters;

namespace DebugTree.Logs;

/// <summary>The levels, as the logging libraries spell them.</summary>
internal static class LogLevels
{
    /// <summary>The property that marks an event whose level is an unknown word, and holds that word.</summary>
    public const string UnknownLevelProperty = "UnknownLevel";

    private const int LongestName = 13;

    /// <summary>In any case.</summary>
    public static TreeLevel? Of(ReadOnlySpan<char> name)
    {
        if (name.Length is < 3 or > LongestName)
            return null;

        Span<char> lower = stackalloc char[name.Length];
        name.ToLowerInvariant(lower);

        return lower switch
        {
            "trace" or "trac" or "trce" or "trc" or "finest" or "finer" => TreeLevel.Trace,
            "verbose" or "verb" or "vrb" => TreeLevel.Trace,
            "debug" or "debu" or "dbug" or "dbg" or "fine" => TreeLevel.Debug,
            "information" or "informational" or "info" or "inf" or "notice" => TreeLevel.Information,
            "warning" or "warn" or "wrn" => TreeLevel.Warning,
            "error" or "erro" or "eror" or "err" or "fail" or "severe" => TreeLevel.Error,
            "critical" or "crit" or "crt" or "alert" or "emergency" or "emerg" => TreeLevel.Critical,
            "fatal" or "fata" or "fatl" or "ftl" => TreeLevel.Critical,
            _ => null,
        };
    }

    /// <summary>Whether a level's name is unlikely to be the ordinary first word of a sentence.</summary>
    public static bool IsSeldomAWord(ReadOnlySpan<char> name)
    {
        if (char.IsLower(name[0]))
            return name.Length <= 4 && name is not ("fail" or "fine");
        return name is not ("Alert" or "Emergency" or "Fail" or "Notice" or "Severe" or "Verb")
            and not ("Fine" or "Finer" or "Finest");
    }

    /// <summary>Parses Serilog's one-letter <c>{Level:u1}</c>. Use it only where a level is expected.</summary>
    public static TreeLevel? OfInitial(ReadOnlySpan<char> name) => name switch
    {
        "V" or "T" => TreeLevel.Trace,
        "D" => TreeLevel.Debug,
        "I" => TreeLevel.Information,
        "W" => TreeLevel.Warning,
        "E" => TreeLevel.Error,
        "F" => TreeLevel.Critical,
        _ => null,
    };

    /// <summary>Parses the numbers of pino and bunyan, which go from 10 for trace to 60 for fatal.</summary>
    public static TreeLevel? OfNumber(ReadOnlySpan<char> text)
    {
        var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out var number);

        // OpenTelemetry's numbers are in this range, and its error is 17.
        if (number is > 10 and < 25 and not 20)
            return null;
        return isNumber && number is >= 10 and < 70 ? (TreeLevel)((int)(number / 10) - 1) : null;
    }

    public static TreeLevel? OfSyslog(int priority) => priority switch
    {
        0 or 1 or 2 => TreeLevel.Critical,
        3 => TreeLevel.Error,
        4 => TreeLevel.Warning,
        5 or 6 => TreeLevel.Information,
        7 => TreeLevel.Debug,
        _ => null,
    };

    /// <summary>The start of an event's label.</summary>
    public static string? Tag(TreeLevel? level) => level is null ? null : LogValues.LevelTags[(int)level];
}
