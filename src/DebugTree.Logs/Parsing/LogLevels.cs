namespace DebugTree.Logs;

/// <summary>The levels, as the logging libraries spell them.</summary>
internal static class LogLevels
{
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
            "trace" or "trac" or "trce" or "trc" or "verbose" or "verb" or "vrb" or "finest" or "finer" => TreeLevel.Trace,
            "debug" or "debu" or "dbug" or "dbg" or "fine" => TreeLevel.Debug,
            "information" or "informational" or "info" or "inf" or "notice" => TreeLevel.Information,
            "warning" or "warn" or "wrn" => TreeLevel.Warning,
            "error" or "erro" or "eror" or "err" or "fail" or "severe" => TreeLevel.Error,
            "critical" or "crit" or "crt" or "alert" or "emergency" or "emerg" => TreeLevel.Critical,
            "fatal" or "fata" or "fatl" or "ftl" => TreeLevel.Critical,
            _ => null,
        };
    }

    /// <summary>Whether a level's name is unlikely to be just a sentence's first word: it is capitalised, or cut short.</summary>
    public static bool IsSeldomAWord(ReadOnlySpan<char> name)
    {
        if (char.IsLower(name[0]))
            return name.Length <= 4 && name is not ("fail" or "fine");
        return name is not ("Alert" or "Emergency" or "Fail" or "Fine" or "Finer" or "Finest" or "Notice" or "Severe" or "Verb");
    }

    /// <summary>Serilog's <c>{Level:u1}</c>, which is a level only where nothing else can stand.</summary>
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

    public static TreeLevel? OfSyslog(int priority) => priority switch
    {
        0 or 1 or 2 => TreeLevel.Critical,
        3 => TreeLevel.Error,
        4 => TreeLevel.Warning,
        5 or 6 => TreeLevel.Information,
        7 => TreeLevel.Debug,
        _ => null,
    };

    /// <summary>What an event's label starts with.</summary>
    public static string? Tag(TreeLevel? level) => level switch
    {
        TreeLevel.Trace => "[TRC] ",
        TreeLevel.Debug => "[DBG] ",
        TreeLevel.Information => "[INF] ",
        TreeLevel.Warning => "[WRN] ",
        TreeLevel.Error => "[ERR] ",
        TreeLevel.Critical => "[CRT] ",
        _ => null,
    };
}
