namespace DebugTree.Logs;

/// <summary>Parses one program's lines. Each line is tried with every dialect, since a program may mix them.</summary>
internal sealed class LogParser
{
    private readonly LogProducer _producer;
    private readonly EntryQueue _entries;
    private readonly TextEventParser _text;
    private readonly List<LogEntryBuilder> _builders = [];

    // Collects JSON that spans lines. The lines are kept too, in case they turn out to be text.
    private readonly JsonObjectSplitter _json = new();
    private readonly List<LogLine> _heldLines = [];
    private LogLine _lastReleased;

    public LogParser(LogSettings settings, EntryQueue entries)
    {
        _producer = new LogProducer(settings);
        _entries = entries;
        _text = new TextEventParser(_producer, entries);
    }

    public LogClock Clock => _producer.Clock;

    private LogSettings Settings => _producer.Settings;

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
        if (_heldLines is [.., { Text: ['{', .., '}'] }])
            AbandonJson();
    }

    // After a text event, arrays and indented objects are part of its message.
    private bool StartsJson(string text)
    {
        if (_text.HasEvent)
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
        var start = Settings.ReadHeader(line);
        var isSure = start?.Header.Confidence >= Confidence.TimeAndLevel;
        if (isSure || !(TryReadJsonAfterPrefix(line) || TryReadJsonAfterTornObject(line)))
            _text.Add(line, start);
    }

    // Any tool may have put something before an event. A listing's guides are no such prefix.
    private bool TryReadJsonAfterPrefix(in LogLine line)
    {
        if (_text.HasEvent && line.Text is [' ' or '\t', ..])
            return false;

        if (line.Text.AsSpan().TrimEnd() is not [.., '}'])
            return false;

        var start = line.Text.IndexOf("{\"", StringComparison.Ordinal);
        if (start <= 0)
            return false;

        var prefix = line.Text.AsSpan(0, start);
        return prefix.IndexOfAny("\"├└│") < 0 && TryReadJsonLine(line, start);
    }

    // A crash leaves a line without its end, and the next process appends its first event to that.
    private bool TryReadJsonAfterTornObject(in LogLine line)
    {
        var start = line.Text.Contains("{\"") ? TrailingProperties.StartIn(line.Text) : -1;
        if (start <= 0 || !line.Text.AsSpan(0, start).Contains('{') || line.Text[0] is ' ' or '\t')
            return false;
        if (!TryReadJsonLine(line, start))
            return false;

        Settings.Torn?.Invoke(line.Number);
        return true;
    }

    private bool TryReadJsonLine(in LogLine line, int start) =>
        line.Text.AsSpan(start).TrimEnd() is ['{', .., '}'] && TryReadJson(line.Text.AsMemory(start), line);

    private bool TryReadJson(ReadOnlyMemory<char> text, in LogLine line)
    {
        _builders.Clear();
        using var document = LogJson.TryParse(text);
        if (document is null || !Settings.TryReadJson(document.RootElement, _producer, _builders))
            return false;

        _text.EndEvent();
        foreach (var builder in _builders)
            _entries.Add(builder.Build(line));
        return true;
    }
}
