using DebugTree.Logs;

namespace DebugTree.Cli;

/// <summary>Reads one source as a log, and tells the user whatever that left out or could not do.</summary>
internal sealed class LogSource
{
    private readonly Source _source;
    private readonly ReadOptions _options;
    private readonly LogSettings _settings;
    private readonly LogReader _reader;
    private readonly NeedsCheck _needs;
    private long _skipped;
    private long _firstSkipped;
    private long _entries;
    private bool _hasGroupValue;
    private bool _hasTemplatesForm;

    public LogSource(Source source, ReadOptions options)
    {
        _source = source;
        _options = options;
        _needs = new NeedsCheck(options.Needs);
        _settings = DialectsFor(source.Format, options.Template) with
        {
            WithProperties = options.WithProperties,
            GroupBy = options.GroupBy,
            Skipped = Skip,
            Warn = Warn,
        };
        _reader = new LogReader(_settings);
    }

    /// <summary>Reads to the end.</summary>
    public IEnumerable<LogEntry> ReadAll()
    {
        var text = _source.OpenText();
        using var entries = _source.Blaming(() => Entries(text).GetEnumerator());
        Func<bool> next = entries.MoveNext;
        while (_source.Blaming(next))
            yield return Count(entries.Current);

        Conclude();
    }

    /// <summary>Takes one line of a followed log.</summary>
    public IEnumerable<LogEntry> Add(string line, long number)
    {
        _reader.Add(line, number);
        return TakeReady();
    }

    /// <summary>For a followed log that has gone quiet. It may never end, so this is also the time to warn.</summary>
    public IEnumerable<LogEntry> Flush()
    {
        _reader.ReleaseSwallowed();
        _reader.Flush();
        var entries = TakeReady();
        if (_entries == 0 && _skipped > 0)
            Warn($"No line so far is a log event. {Advice()}".TrimEnd());
        else if (_skipped > 0)
            Warn($"Lines that are no events are skipped, from line {_firstSkipped}.");
        WarnOfWhatIsMissing();
        return entries;
    }

    /// <summary>Ends a followed log.</summary>
    public IEnumerable<LogEntry> Finish()
    {
        _reader.Finish();
        var entries = TakeReady();
        Conclude();
        return entries;
    }

    private static LogSettings DialectsFor(InputFormat format, string? template)
    {
        try
        {
            return format == InputFormat.Log ? LogSettings.ForAny(template) : LogSettings.ForJson();
        }
        catch (FormatException error)
        {
            throw new UserError($"--template: {error.Message}");
        }
    }

    private IEnumerable<LogEntry> Entries(TextReader text) =>
        _source.Format == InputFormat.Otlp ? OtlpFile.Read(text, _settings) : _reader.Read(text);

    private List<LogEntry> TakeReady()
    {
        var entries = new List<LogEntry>();
        while (_reader.Take() is { } entry)
            entries.Add(Count(entry));
        return entries;
    }

    private LogEntry Count(LogEntry entry)
    {
        _entries++;
        _needs.See(entry);
        _hasGroupValue |= entry.GroupValue is not null;
        _hasTemplatesForm |= entry.Dialect is TemplateText;
        return entry;
    }

    private void Skip(long line)
    {
        if (_skipped == 0)
            _firstSkipped = line;
        _skipped++;
    }

    private void Conclude()
    {
        if (_entries == 0 && _skipped > 0)
        {
            var kind = _settings.TextDialects.Length == 0 ? "JSON log event" : "log event";
            var message = $"{_source.Name}:{_firstSkipped}: No line is a {kind}. {Advice()}".TrimEnd();
            throw _source.GzipError ?? new UserError(message);
        }

        var lines = _skipped == 1 ? "line that is no event" : "lines that are no events";
        if (_skipped > 0)
            Warn($"Skipped {_skipped} {lines}, from line {_firstSkipped}.");
        WarnOfWhatIsMissing();
    }

    private string Advice()
    {
        if (_settings.TextDialects.Length == 0)
            return "";
        return _options.Template is null ? "Describe its lines with --template." : "None has the form that --template gives.";
    }

    private void WarnOfWhatIsMissing()
    {
        foreach (var warning in _needs.Warnings())
            Warn(warning);
        if (_options.Needs.HasFlag(Needs.Times) && _reader.HasUncertainDates)
            Warn("Its dates are missing or ambiguous, so --since and --until may choose wrongly. A time without a date is taken as today's.");
        if (_options.Template is not null && _entries > 0 && !_hasTemplatesForm)
            Warn("No line has the form that --template gives, so it is read as if there were none.");
        if (_options.GroupBy is { } name && _entries > 0 && !_hasGroupValue)
            Warn($"--group-by cannot apply, since no event has the property {name}.");
    }

    private void Warn(string warning) => _source.Warn(warning);
}
