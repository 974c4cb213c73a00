namespace DebugTree.Logs;

/// <summary>Decides whether a text is a log, by how many of its first lines the dialects can parse.</summary>
internal sealed class LogSample
{
    private readonly List<LogEntry> _entries = [];
    private readonly List<long> _skipped = [];
    private readonly string[] _lines;
    private readonly LogReader _reader;

    /// <param name="header">The start of the text. Its last line may be cut.</param>
    public LogSample(string header, LogSettings settings)
    {
        _lines = header.Split('\n');
        _reader = new LogReader(settings with { IsSample = true, Skipped = _skipped.Add, Warn = null });
        for (var i = 0; i < _lines.Length; i++)
            _reader.Add(_lines[i], i + 1);

        // Flush, and not Finish: that would reread an unfinished JSON document, and count its members as events.
        _reader.Flush();
        while (_reader.Take() is { } entry)
            _entries.Add(entry);
    }

    /// <summary>Whether the text is a log.</summary>
    public enum Verdict
    {
        No,

        /// <summary>It has a few events among many other lines.</summary>
        Possibly,

        /// <summary>Events make up much of it.</summary>
        Probably,

        /// <summary>Its first line is an event in a known layout.</summary>
        Surely,
    }

    /// <summary>Whether it has OTLP spans, which come children first and in no order.</summary>
    public bool HasBatchedSpans => _entries.Exists(static entry => entry is { IsSpan: true, IsBatched: true });

    /// <param name="guideLines">How many of its lines start with a tree's guides.</param>
    public Verdict Judge(int guideLines)
    {
        if (_entries.TrueForAll(MayBeData) || IsListing(guideLines))
            return Verdict.No;

        var firstLine = 1 + Array.FindIndex(_lines, static line => !string.IsNullOrWhiteSpace(line));
        var startsWithEntry = !_skipped.Contains(firstLine);
        if (startsWithEntry && IsSure(_entries[0]))
            return IsInLayout(_entries[0]) ? Verdict.Surely : Verdict.Probably;

        var sureEvents = _entries.Count(IsSure);
        var otherLines = _skipped.Count + _entries.Sum(UnindentedLaterLines);
        if (_entries.Count > otherLines || (sureEvents > 0 && 2 * sureEvents >= otherLines))
            return Verdict.Probably;

        var isTailOfLog = StartsInsideEvent() && _entries.Exists(IsInLayout);
        return isTailOfLog || sureEvents >= 3 || _entries.Exists(IsKnownJson) ? Verdict.Possibly : Verdict.No;
    }

    // Indented like a stack frame, possibly after a journal or compose prefix.
    private static bool IsDeeplyIndented(string line) =>
        line is [' ', ' ', ' ', ..] || line.Contains("]:    ") || line.Contains(" |    ");

    private static bool IsInLayout(LogEntry entry) => entry.Confidence == Confidence.Layout;

    private static bool IsSure(LogEntry entry) => entry.Confidence >= Confidence.TimeAndLevel;

    private static bool MayBeData(LogEntry entry) =>
        entry.Confidence == Confidence.None || (entry.Dialect is JsonDialect && !IsSure(entry));

    private static bool IsKnownJson(LogEntry entry) =>
        entry is { Dialect: JsonDialect, Confidence: Confidence.Layout };

    private static IEnumerable<string> LaterLines(LogEntry entry) => entry.Node.Label.Split('\n').Skip(1);

    private static int UnindentedLaterLines(LogEntry entry) =>
        LaterLines(entry).Count(static line => line is [not (' ' or '\t'), ..]);

    // The output of tail can start inside a stack trace, where most lines are indented.
    private bool StartsInsideEvent()
    {
        var indented = _skipped.Count(number => IsDeeplyIndented(_lines[number - 1]));
        return indented > 3 * (_skipped.Count - indented);
    }

    // DebugTree's listings have times and levels too. A real log may quote a tree, but has far more events.
    private bool IsListing(int guideLines)
    {
        var inLayout = _entries.Count(IsInLayout);
        var nestedEvents = inLayout > 0 ? 0 : _entries.Sum(IndentedEvents);
        var treeLines = guideLines + nestedEvents;
        var isOutnumbered = inLayout > 4 * treeLines
            || _entries.Count(IsSure) > 50 * treeLines
            || _entries.Count(IsKnownJson) >= treeLines;
        return !isOutnumbered;
    }

    private int IndentedEvents(LogEntry entry) => LaterLines(entry).Count(IsIndentedEvent);

    private bool IsIndentedEvent(string line) =>
        line is [' ' or '\t', ..]
            && _reader.ConfidenceOf(line.TrimStart()) is >= Confidence.Level and < Confidence.Layout;
}
