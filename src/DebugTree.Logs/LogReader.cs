namespace DebugTree.Logs;

/// <summary>Unwraps and parses a log's lines. <see cref="LogTrees"/> then groups and nests the entries.</summary>
internal sealed class LogReader
{
    private const int MaxProducers = 1000;

    private readonly LogSettings _settings;
    private readonly Unwrapper _unwrapper;
    private readonly EntryQueue _entries = new();
    private readonly Dictionary<string, LogParser> _parsers = [];
    private readonly LogParser _main;

    public LogReader(LogSettings settings)
    {
        _settings = settings;
        var keepsMargin = Array.Exists(settings.TextDialects, static dialect => dialect.MayBeIndented);
        _unwrapper = new Unwrapper(ConfidenceOf, Parse, keepsMargin);
        _main = new LogParser(settings, _entries);
    }

    /// <summary>Whether the log has dates that were guessed at, or times without any.</summary>
    public bool HasUncertainDates => Parsers.Any(static parser => parser.Clock.IsGuessing || parser.Clock.AssumesDates);

    private IEnumerable<LogParser> Parsers => _parsers.Values.Prepend(_main);

    /// <summary>Reads a whole log, lazily.</summary>
    public IEnumerable<LogEntry> Read(TextReader input)
    {
        var lines = new LineReader(input);
        while (lines.Next() is { } line)
        {
            Add(line, lines.Number);
            while (Take() is { } entry)
                yield return entry;
        }

        Finish();
        while (Take() is { } entry)
            yield return entry;
    }

    /// <summary>Takes a file's next line. Its entry is ready once no later line can belong to it.</summary>
    public void Add(string line, long number) => _unwrapper.Add(new LogLine(line, number));

    /// <returns>The next entry, if one is ready.</returns>
    public LogEntry? Take() => _entries.Take();

    /// <summary>Closes the open text events of a quiet log, though more of their lines may come.</summary>
    public void Flush() => _entries.CloseAll();

    /// <inheritdoc cref="LogParser.ReleaseHeldEvents"/>
    public void ReleaseHeldEvents()
    {
        foreach (var parser in Parsers)
            parser.ReleaseHeldEvents();
    }

    /// <summary>Ends the log, and makes every entry ready.</summary>
    public void Finish()
    {
        _unwrapper.Finish();
        foreach (var parser in Parsers)
            parser.AbandonJson();
        Flush();
    }

    /// <summary>How likely a text is to start an event. This has no side effects.</summary>
    public Confidence ConfidenceOf(string text)
    {
        if (text is ['{'] or ['{', '"', ..])
            return Confidence.Layout;

        var start = _settings.ReadHeader(new LogLine(text, Number: 0));
        return start?.Header.Confidence ?? Confidence.None;
    }

    // Each program has its own parser, since the lines of their events are interleaved.
    private void Parse(LogLine line) => (line.Producer.Length == 0 ? _main : ParserFor(line.Producer)).Add(line);

    private LogParser ParserFor(string producer)
    {
        if (_parsers.TryGetValue(producer, out var parser))
            return parser;

        // The journal keeps adding processes and never reports their end, so the parsers have to be bounded.
        if (_parsers.Count == MaxProducers)
        {
            foreach (var old in _parsers.Values)
                old.AbandonJson();
            _parsers.Clear();
        }

        parser = new LogParser(_settings, _entries);
        _parsers.Add(producer, parser);
        return parser;
    }
}
