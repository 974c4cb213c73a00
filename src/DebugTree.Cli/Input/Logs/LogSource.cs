using DebugTree.Logs;

namespace DebugTree.Cli;

/// <summary>Reads one file as a log, and warns of skipped lines and of options that cannot apply.</summary>
internal sealed class LogSource
{
    private const string UncertainDates = "Its dates are missing or ambiguous, so --since and --until may choose "
        + "wrongly. A time without a date is taken as today's.";

    private const string QuotedError = "An error inside a message is read as a quotation, and does not count for "
        + "--failed or --level. This line has the first.";

    private readonly InputFile _source;
    private readonly ReadOptions _options;
    private readonly LogSettings _settings;
    private readonly LogReader _reader;
    private readonly RequiredFieldsCheck _required;
    private long _skipped;
    private long? _firstSkipped;
    private long? _firstQuotedError;
    private long _entries;
    private string? _firstUnknownLevel;
    private bool _hasGroupValue;
    private bool _hasTemplatesForm;

    public LogSource(InputFile source, ReadOptions options)
    {
        _source = source;
        _options = options;
        _required = new RequiredFieldsCheck(options.Required);
        _settings = DialectsFor(source.Format, options.Template) with
        {
            WithProperties = options.WithProperties,
            GroupBy = options.GroupBy,
            Skipped = Skip,
            Torn = line => source.Warn("Skipped a torn event, and read the whole one that follows it.", line),
            QuotedError = line => _firstQuotedError ??= line,
            Warn = warning => source.Warn(warning),
        };
        _reader = new LogReader(_settings);
    }

    /// <summary>Reads to the end.</summary>
    public IEnumerable<LogEntry> ReadAll()
    {
        var text = _source.OpenText();
        var entries = _source.WithErrorLocation(() => Entries(text));
        foreach (var entry in _source.WithErrorLocation(entries))
            yield return Count(entry);

        ReportAtEnd();
    }

    /// <summary>Takes one line of a followed log.</summary>
    public IEnumerable<LogEntry> Add(string line, long number)
    {
        _reader.Add(line, number);
        return TakeReady();
    }

    /// <summary>Flushes a followed log that has gone quiet. It may never end, so warnings are shown now too.</summary>
    public IEnumerable<LogEntry> Flush()
    {
        _reader.ReleaseHeldEvents();
        _reader.Flush();
        var entries = TakeReady();
        if (_entries == 0 && _skipped > 0)
            _source.Warn($"No line so far is a log event. {Advice()}".TrimEnd());
        else if (_skipped > 0)
            _source.Warn($"Lines that are no events are skipped, from line {_firstSkipped}.");
        WarnOfWhatIsMissing();
        return entries;
    }

    /// <summary>Ends a followed log.</summary>
    public IEnumerable<LogEntry> Finish()
    {
        _reader.Finish();
        var entries = TakeReady();
        ReportAtEnd();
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
        _required.See(entry);
        _firstUnknownLevel ??= entry.UnknownLevel;
        _hasGroupValue |= entry.GroupValue is not null;
        _hasTemplatesForm |= entry.Dialect is TemplateText;
        return entry;
    }

    private void Skip(long line)
    {
        _firstSkipped ??= line;
        _skipped++;
    }

    private void ReportAtEnd()
    {
        if (_entries == 0 && _skipped > 0)
        {
            var kind = _settings.TextDialects.Length == 0 ? "JSON log event" : "log event";
            var message = $"{_source.Name}:{_firstSkipped}: No line is a {kind}. {Advice()}".TrimEnd();
            throw _source.GzipError ?? new UserError(message);
        }

        var lines = _skipped == 1 ? "line that is no event" : "lines that are no events";
        if (_skipped > 0)
            _source.Warn($"Skipped {_skipped} {lines}, from line {_firstSkipped}.");
        WarnOfWhatIsMissing();
    }

    private string Advice()
    {
        if (_settings.TextDialects.Length == 0)
            return "";
        return _options.Template is null
            ? "Describe its lines with --template."
            : "None has the form that --template gives.";
    }

    private void WarnOfWhatIsMissing()
    {
        foreach (var warning in _required.Warnings())
            _source.Warn(warning);
        if (_firstUnknownLevel is { } word)
            _source.Warn($"Events with a level that is not known, such as {word}, pass --level and --failed.");
        if (_firstQuotedError is { } line && _required.GoesByLevel)
            _source.Warn(QuotedError, line);
        if (_options.Required.HasFlag(RequiredFields.Times) && _reader.HasUncertainDates)
            _source.Warn(UncertainDates);
        if (_options.Template is not null && _entries > 0 && !_hasTemplatesForm)
            _source.Warn("No line has the form that --template gives, so it is read as if there were none.");
        if (_options.GroupBy is { } name && _entries > 0 && !_hasGroupValue)
            _source.Warn($"--group-by cannot apply, since no event has the property {name}.");
    }
}
