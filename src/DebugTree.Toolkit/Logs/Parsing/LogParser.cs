namespace DebugTree.Toolkit;

/// <summary>The second step: from one program's lines to its entries. Each line is offered to every dialect, since a program may mix them.</summary>
internal sealed class LogParser(LogSettings settings, EntryQueue entries)
{
    private static readonly PlainText Plain = new();

    private readonly LogWriter _writer = new(settings);
    private readonly JsonFrame _frame = new();
    private readonly List<LogLine> _framedLines = [];
    private readonly List<EventDraft> _drafts = [];
    private PendingEvent? _lastText;
    private LogLine _lastUnframed;

    // How many more events have had only a level than have had more.
    private long _levelOnlyLead;

    public LogClock Clock => _writer.Clock;

    /// <summary>Whether a line was a document of some dialect, even an empty one.</summary>
    public bool HasReadJson { get; private set; }

    public void Add(in LogLine line)
    {
        if (_frame.IsCutBy(line.Text))
            AbandonFrame();
        if (!_frame.IsInObject && TryReadJsonLine(line, start: 0))
            return;

        if (_frame.IsOpen || StartsJson(line.Text))
            AddToFrame(line);
        else
            AddText(line);
    }

    public void Finish() => AbandonFrame();

    /// <summary>For a log that has gone quiet. A cut object must not keep back a whole event that came after it.</summary>
    public void ReleaseSwallowed()
    {
        if (_framedLines is [_, .., { Text: ['{', .., '}'] }])
            AbandonFrame();
    }

    // Within a text event, an array and all that is indented are the message's.
    private bool StartsJson(string text)
    {
        if (_lastText is not null)
            return text is ['{', ..];
        return text.AsSpan().TrimStart() is ['{', ..] || JsonFrame.StartsArray(text.AsSpan());
    }

    private void AddToFrame(in LogLine line)
    {
        var cursor = new Cursor(line.Text);
        while (true)
        {
            var outcome = _frame.Scan(ref cursor, line.Text);
            if (outcome == JsonFrame.Outcome.EndOfLine && !_frame.IsInObject)
                return;

            _framedLines.Add(line);
            if (outcome == JsonFrame.Outcome.EndOfLine)
                return;
            if (outcome == JsonFrame.Outcome.Broken)
            {
                AbandonFrame();
                return;
            }

            if (!TryReadJson(_frame.Take().AsMemory(), _framedLines[0]))
                _framedLines.ForEach(AddUnframed);
            _framedLines.Clear();
        }
    }

    // A cut object may have swallowed whole events.
    private void AbandonFrame()
    {
        _frame.Reset();
        foreach (var line in _framedLines)
        {
            if (!TryReadJsonLine(line, start: 0))
                AddUnframed(line);
        }

        _framedLines.Clear();
    }

    // One line can hold several objects that are no events.
    private void AddUnframed(LogLine line)
    {
        if (line != _lastUnframed)
            AddText(line);
        _lastUnframed = line;
    }

    private void AddText(in LogLine line)
    {
        var (dialect, head) = settings.ReadHead(line);
        var isSure = head?.Certainty >= Certainty.TimeAndLevel;
        if (!isSure && TryReadJsonAfterPrefix(line))
            return;

        if (head is { IsStackFrame: true } && _lastText is not null)
            Continue(line with { Text = "   " + head.Rest });
        else if (head is not null && StartsEvent(head))
            Start(new PendingEvent(dialect!, head, line, _writer));
        else if (IsJournalEntry(line))
            Start(new PendingEvent(Plain, new Head(line.Text) { Certainty = Certainty.Time }, line, _writer));
        else if (_lastText is not null)
            Continue(line);
        else if (!string.IsNullOrWhiteSpace(line.Text))
            settings.Skipped?.Invoke(line.Number);
    }

    private bool StartsEvent(Head head) =>
        _lastText is null || _lastText.IsEndedBy(head) || (head.Certainty == Certainty.Level && _levelOnlyLead > 0);

    // The journal makes an entry of each line that a program prints, so a known dialect's later lines still belong together.
    private bool IsJournalEntry(in LogLine line) =>
        line is { IsFromJournal: true, Text: [not (' ' or '\t'), ..] } && settings.TextDialects.Length > 0 && _lastText is null or { Head: { Certainty: Certainty.Time, Stamp: null } };

    private void Start(PendingEvent text)
    {
        _lastText?.Close();
        _lastText = text;
        _levelOnlyLead += text.Head.Certainty == Certainty.Level ? 1 : -1;
        entries.Add(text);
    }

    private void Continue(in LogLine line)
    {
        if (_lastText!.Entry is not null)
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

        var start = line.Text is [.., '}'] ? line.Text.IndexOf("{\"", StringComparison.Ordinal) : -1;
        return start > 0 && line.Text.AsSpan(0, start).IndexOfAny("\"├└│".AsSpan()) < 0 && TryReadJsonLine(line, start);
    }

    private bool TryReadJsonLine(in LogLine line, int start) =>
        line.Text.AsSpan(start) is ['{', .., '}'] && TryReadJson(line.Text.AsMemory(start), line);

    private bool TryReadJson(ReadOnlyMemory<char> text, in LogLine line)
    {
        using var document = Json.TryParse(text);
        if (document is null)
            return false;

        _drafts.Clear();
        if (!settings.TryReadJson(document.RootElement, _writer, _drafts))
            return false;

        HasReadJson = true;
        _lastText?.Close();
        _lastText = null;
        foreach (var draft in _drafts)
            entries.Add(draft.ToEntry(line));
        return true;
    }
}
