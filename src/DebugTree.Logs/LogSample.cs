namespace DebugTree.Logs;

/// <summary>Tells whether a text is a log, by how many of its first lines the dialects understand.</summary>
internal sealed class LogSample
{
    private readonly List<LogEntry> _entries = [];
    private readonly List<long> _skipped = [];
    private readonly string[] _lines;
    private readonly LogReader _reader;

    /// <param name="head">The start of the text. Its last line may be cut.</param>
    /// <param name="settings">The dialects to ask.</param>
    public LogSample(string head, LogSettings settings)
    {
        _lines = head.Split('\n');
        _reader = new LogReader(settings with { Skipped = _skipped.Add, Warn = null, WithProperties = false });
        for (var i = 0; i < _lines.Length; i++)
            _reader.Add(_lines[i], i + 1);

        // An unfinished JSON document is left so, or events that are only its parts would count.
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
        if (_entries.Count == 0 || IsListing(guideLines))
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

    // As deep as a stack frame, also behind the journal's prefix or compose's.
    private static bool IsDeeplyIndented(string line) =>
        line is [' ', ' ', ' ', ..] || line.Contains("]:    ") || line.Contains(" |    ");

    private static bool IsInLayout(LogEntry entry) => entry.Certainty == Certainty.Layout;

    private static bool IsSure(LogEntry entry) => entry.Certainty >= Certainty.TimeAndLevel;

    private static bool IsKnownJson(LogEntry entry) =>
        entry is { Dialect: JsonDialect, Certainty: Certainty.Layout };

    private static IEnumerable<string> LaterLines(LogEntry entry) => entry.Node.Label.Split('\n').Skip(1);

    private static int UnindentedLaterLines(LogEntry entry) =>
        LaterLines(entry).Count(static line => line is [not (' ' or '\t'), ..]);

    // What tail prints can start anywhere. An exception's text has a line at the margin now and then.
    private bool StartsInsideEvent()
    {
        var indented = _skipped.Count(number => IsDeeplyIndented(_lines[number - 1]));
        return indented > 3 * (_skipped.Count - indented);
    }

    // Our own listings have times and levels too. A library's log may have a tree in a message, but only now and then.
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
        line is [' ' or '\t', ..] && _reader.CertaintyOf(line.TrimStart()) is >= Certainty.Level and < Certainty.Layout;
}
