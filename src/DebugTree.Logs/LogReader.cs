namespace DebugTree.Logs;

/// <summary>
/// Turns a log's lines into entries, by the first two of four steps: unwrapping and parsing. <see cref="LogTrees"/>
/// does the others, grouping and nesting.
/// </summary>
internal sealed class LogReader
{
    private const int MaxAuthors = 1000;

    private readonly LogSettings _settings;
    private readonly Unwrapper _unwrapper;
    private readonly EntryQueue _entries = new();
    private readonly Dictionary<string, LogParser> _parsers = [];
    private readonly LogParser _main;

    public LogReader(LogSettings settings)
    {
        _settings = settings;
        var keepsMargin = Array.Exists(settings.TextDialects, static dialect => dialect.MayBeIndented);
        _unwrapper = new Unwrapper(CertaintyOf, Parse, keepsMargin);
        _main = new LogParser(settings, _entries);
    }

    /// <summary>Whether the log has dates that were guessed at, or times without any.</summary>
    public bool HasUncertainDates => Parsers.Any(static parser => parser.Clock.IsGuessing || parser.Clock.AssumesDates);

    /// <inheritdoc cref="LogParser.HasReadJson"/>
    public bool HasReadJson => Parsers.Any(static parser => parser.HasReadJson);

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

    /// <summary>Makes the last text events ready, though more of their lines may come. For a log that has gone quiet.</summary>
    public void Flush() => _entries.CloseAll();

    /// <inheritdoc cref="LogParser.ReleaseSwallowed"/>
    public void ReleaseSwallowed()
    {
        foreach (var parser in Parsers)
            parser.ReleaseSwallowed();
    }

    /// <summary>Ends the log, and makes every entry ready.</summary>
    public void Finish()
    {
        _unwrapper.Finish();
        foreach (var parser in Parsers)
            parser.Finish();
        Flush();
    }

    /// <summary>How surely a text would start an event. Asking changes nothing.</summary>
    public Certainty CertaintyOf(string text)
    {
        if (text is ['{'] or ['{', '"', ..])
            return Certainty.Layout;

        var (_, head) = _settings.ReadHead(new LogLine(text, Number: 0));
        return head?.Certainty ?? Certainty.None;
    }

    // Each program has its own parser, since the lines of their events are interleaved.
    private void Parse(LogLine line) => ParserFor(line.Author).Add(line);

    private LogParser ParserFor(string author)
    {
        if (author.Length == 0)
            return _main;
        if (_parsers.TryGetValue(author, out var parser))
            return parser;

        // A journal names a new process now and then, and never says that one has gone.
        if (_parsers.Count == MaxAuthors)
        {
            foreach (var old in _parsers.Values)
                old.Finish();
            _parsers.Clear();
        }

        parser = new LogParser(_settings, _entries);
        _parsers.Add(author, parser);
        return parser;
    }
}
