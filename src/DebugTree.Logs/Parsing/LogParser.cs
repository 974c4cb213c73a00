namespace DebugTree.Logs;

/// <summary>
/// The second step: from one program's lines to its entries. Each line is offered to every dialect, since a program
/// may mix them.
/// </summary>
internal sealed class LogParser(LogSettings settings, EntryQueue entries)
{
    private static readonly PlainText Plain = new();

    private readonly LogAuthor _author = new(settings);
    private readonly List<EventDraft> _drafts = [];

    // JSON that spans lines is gathered here. Its lines are held too, in case it turns out to be text.
    private readonly JsonGatherer _json = new();
    private readonly List<LogLine> _heldLines = [];
    private LogLine _lastReleased;

    // The text event to which a line that starts none belongs.
    private PendingEvent? _lastText;

    // How many more events have had only a level than have had more.
    private long _levelOnlyLead;

    public LogClock Clock => _author.Clock;

    /// <summary>Whether a line was a document of some dialect, even an empty one.</summary>
    public bool HasReadJson { get; private set; }

    public void Add(in LogLine line)
    {
        if (_json.IsCutBy(line.Text))
            AbandonJson();

        // Most JSON events are one whole line.
        if (!_json.IsInObject && TryReadJsonLine(line, start: 0))
            return;

        if (_json.IsOpen || StartsJson(line.Text))
            GatherJson(line);
        else
            AddText(line);
    }

    public void Finish() => AbandonJson();

    /// <summary>For a log that has gone quiet. A cut object must not keep back a whole event that came after it.</summary>
    public void ReleaseSwallowed()
    {
        if (_heldLines is [_, .., { Text: ['{', .., '}'] }])
            AbandonJson();
    }

    // Within a text event, an array and all that is indented are the message's.
    private bool StartsJson(string text)
    {
        if (_lastText is not null)
            return text is ['{', ..];
        return text.AsSpan().TrimStart() is ['{', ..] || JsonGatherer.StartsArray(text.AsSpan());
    }

    private void GatherJson(in LogLine line)
    {
        var cursor = new Cursor(line.Text);
        while (true)
        {
            var outcome = _json.Scan(ref cursor, line.Text);
            if (outcome == JsonGatherer.Outcome.EndOfLine && !_json.IsInObject)
                return;

            _heldLines.Add(line);
            if (outcome == JsonGatherer.Outcome.EndOfLine)
                return;
            if (outcome == JsonGatherer.Outcome.Broken)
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

    // A cut object may have swallowed whole events.
    private void AbandonJson()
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
        var (dialect, head) = settings.ReadHead(line);
        var isSure = head?.Certainty >= Certainty.TimeAndLevel;
        if (!isSure && TryReadJsonAfterPrefix(line))
            return;

        if (head is { IsStackFrame: true } && _lastText is not null)
            Continue(line with { Text = "   " + head.Rest });
        else if (head is not null && StartsEvent(head))
            Start(new PendingEvent(dialect!, head, line, _author));
        else if (IsJournalEntry(line))
            Start(new PendingEvent(Plain, new Head(line.Text) { Certainty = Certainty.Time }, line, _author));
        else if (_lastText is not null)
            Continue(line);
        else if (!string.IsNullOrWhiteSpace(line.Text))
            settings.Skipped?.Invoke(line.Number);
    }

    private bool StartsEvent(Head head)
    {
        if (_lastText is null || _lastText.IsEndedBy(head))
            return true;

        // Where most events have only a level, that is enough to start one.
        return head.Certainty == Certainty.Level && _levelOnlyLead > 0;
    }

    // The journal makes an entry of each line that a program prints, so a known dialect's later lines still belong together.
    private bool IsJournalEntry(in LogLine line)
    {
        if (!line.IsFromJournal || settings.TextDialects.Length == 0)
            return false;

        var isAtMargin = line.Text is [not (' ' or '\t'), ..];
        var followsNoDialect = _lastText is null or { Head: { Certainty: Certainty.Time, Stamp: null } };
        return isAtMargin && followsNoDialect;
    }

    private void Start(PendingEvent text)
    {
        _lastText?.Close();
        _lastText = text;
        _levelOnlyLead += text.Head.Certainty == Certainty.Level ? 1 : -1;
        entries.Add(text);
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
        using var document = LogJson.TryParse(text);
        if (document is null)
            return false;

        _drafts.Clear();
        if (!settings.TryReadJson(document.RootElement, _author, _drafts))
            return false;

        HasReadJson = true;
        _lastText?.Close();
        _lastText = null;
        foreach (var draft in _drafts)
            entries.Add(draft.ToEntry(line));
        return true;
    }
}
