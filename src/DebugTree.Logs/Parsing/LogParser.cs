namespace DebugTree.Logs;

/// <summary>Parses one program's lines. Each line is tried with every dialect, since a program may mix them.</summary>
internal sealed class LogParser(LogSettings settings, EntryQueue entries)
{
    private static readonly PlainText Plain = new();

    private readonly LogProducer _producer = new(settings);
    private readonly List<LogEntryBuilder> _builders = [];

    // Collects JSON that spans lines. The lines are kept too, in case they turn out to be text.
    private readonly JsonObjectSplitter _json = new();
    private readonly List<LogLine> _heldLines = [];
    private LogLine _lastReleased;

    // The latest text event, which gets any line that does not start a new one.
    private PendingEvent? _lastText;

    // The number of events with only a level, minus the number of all other events.
    private long _levelOnlyLead;

    public LogClock Clock => _producer.Clock;

    public void Add(in LogLine line)
    {
        if (_json.IsCutBy(line.Text))
            AbandonJson();

        // Most JSON events are one whole line.
        if (!_json.IsInObject && TryReadJsonLine(line, start: 0))
            return;

        if (_json.IsOpen || StartsJson(line.Text))
            CollectJson(line);
        else
            AddText(line);
    }

    /// <summary>For a log that has gone quiet: releases a whole event that is held behind a cut-off object.</summary>
    public void ReleaseHeldEvents()
    {
        if (_heldLines is [_, .., { Text: ['{', .., '}'] }])
            AbandonJson();
    }

    // After a text event, arrays and indented objects are part of its message.
    private bool StartsJson(string text)
    {
        if (_lastText is not null)
            return text is ['{', ..];
        return text.AsSpan().TrimStart() is ['{', ..] || JsonObjectSplitter.StartsArray(text.AsSpan());
    }

    private void CollectJson(in LogLine line)
    {
        var cursor = new Cursor(line.Text);
        while (true)
        {
            var outcome = _json.Scan(ref cursor, line.Text);
            if (outcome == JsonObjectSplitter.Outcome.EndOfLine && !_json.IsInObject)
                return;

            _heldLines.Add(line);
            if (outcome == JsonObjectSplitter.Outcome.EndOfLine)
                return;
            if (outcome == JsonObjectSplitter.Outcome.Broken)
            {
                AbandonJson();
                return;
            }

            var wholeObject = _json.Take();
            if (!TryReadJson(wholeObject.AsMemory(), _heldLines[0]))
                _heldLines.ForEach(ReleaseAsText);
            _heldLines.Clear();
        }
    }

    /// <summary>Gives up on an unfinished object, and rereads its lines, which may hold whole events.</summary>
    public void AbandonJson()
    {
        _json.Reset();
        foreach (var line in _heldLines)
        {
            if (!TryReadJsonLine(line, start: 0))
                ReleaseAsText(line);
        }

        _heldLines.Clear();
    }

    // One line can hold several objects that are no events.
    private void ReleaseAsText(LogLine line)
    {
        if (line != _lastReleased)
            AddText(line);
        _lastReleased = line;
    }

    private void AddText(in LogLine line)
    {
        var (dialect, header) = settings.ReadHeader(line);
        var isSure = header?.Confidence >= Confidence.TimeAndLevel;
        if (!isSure && TryReadJsonAfterPrefix(line))
            return;

        if (header is { IsStackFrame: true } && _lastText is not null)
            Continue(line with { Text = "   " + header.Rest });
        else if (header is not null && StartsEvent(header))
            Start(PendingEvent.Start(dialect!, header, line, _producer));
        else if (IsJournalEntry(line))
            Start(PendingEvent.Start(Plain, new(line.Text) { Confidence = Confidence.Time }, line, _producer));
        else if (_lastText is not null)
            Continue(line);
        else if (!string.IsNullOrWhiteSpace(line.Text))
            settings.Skipped?.Invoke(line.Number);
    }

    private bool StartsEvent(EventHeader header)
    {
        if (_lastText is null || _lastText.IsEndedBy(header))
            return true;

        // Where most events have only a level, that is enough to start one.
        return header.Confidence == Confidence.Level && _levelOnlyLead > 0;
    }

    // The journal makes an entry of every printed line. It starts an event only if it follows no known dialect.
    private bool IsJournalEntry(in LogLine line)
    {
        if (!line.IsFromJournal || settings.TextDialects.Length == 0)
            return false;

        var isAtMargin = line.Text is [not (' ' or '\t'), ..];
        var followsNoDialect = _lastText is null or { Header: { Confidence: Confidence.Time, Timestamp: null } };
        return isAtMargin && followsNoDialect;
    }

    private void Start(PendingEvent text)
    {
        _lastText?.Close();
        _lastText = text;
        _levelOnlyLead += text.Header.Confidence == Confidence.Level ? 1 : -1;
        entries.Add(text.Entry, text);
    }

    private void Continue(in LogLine line)
    {
        if (_lastText!.IsClosed)
        {
            if (string.IsNullOrWhiteSpace(line.Text))
                return;
            Start(_lastText.Continuation(line));
        }

        _lastText.Add(line.Text);
    }

    // Any tool may have put something before an event. A listing's guides are no such prefix.
    private bool TryReadJsonAfterPrefix(in LogLine line)
    {
        if (_lastText is not null && line.Text is [' ' or '\t', ..])
            return false;

        if (line.Text is not [.., '}'])
            return false;

        var start = line.Text.IndexOf("{\"", StringComparison.Ordinal);
        if (start <= 0)
            return false;

        var prefix = line.Text.AsSpan(0, start);
        return prefix.IndexOfAny("\"├└│") < 0 && TryReadJsonLine(line, start);
    }

    private bool TryReadJsonLine(in LogLine line, int start) =>
        line.Text.AsSpan(start) is ['{', .., '}'] && TryReadJson(line.Text.AsMemory(start), line);

    private bool TryReadJson(ReadOnlyMemory<char> text, in LogLine line)
    {
        _builders.Clear();
        using var document = LogJson.TryParse(text);
        if (document is null || !settings.TryReadJson(document.RootElement, _producer, _builders))
            return false;

        _lastText?.Close();
        _lastText = null;
        foreach (var builder in _builders)
            entries.Add(builder.Build(line));
        return true;
    }
}
