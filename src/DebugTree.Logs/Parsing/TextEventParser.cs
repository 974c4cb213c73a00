namespace DebugTree.Logs;

/// <summary>Decides for each of one program's text lines whether it starts an event or continues the last.</summary>
internal sealed class TextEventParser(LogProducer producer, EntryQueue entries)
{
    // A program that crashes in a loop can tear a line several times. The limit keeps the work linear.
    private const int MaxEventsInLine = 8;

    private static readonly PlainText Plain = new();

    private readonly InnerEventFinder _innerEvents = new(producer.Settings);

    // Events whose levels are doubtful stay open until the log has shown how it writes levels.
    private readonly List<PendingEvent> _doubtful = [];

    // The latest event, which gets any line that does not start a new one.
    private PendingEvent? _last;

    // The number of events with only a level, minus the number of all other events.
    private long _levelOnlyLead;

    /// <summary>Whether there is an event that a line could continue.</summary>
    public bool HasEvent => _last is not null;

    private LogSettings Settings => producer.Settings;

    /// <param name="start">What the dialects read of the line.</param>
    public void Add(LogLine line, EventStart? start)
    {
        for (var count = 1; count < MaxEventsInLine && !Settings.IsSample; count++)
        {
            var inner = _innerEvents.IndexIn(line, start);
            if (inner < 0)
                break;

            var before = line with { Text = line.Text[..inner].TrimEnd('\0', '\ufeff', ' ') };
            AddPart(before, Settings.ReadHeader(before));
            line.Text = line.Text[inner..];
            start = Settings.ReadHeader(line);
        }

        AddPart(line, start);
        if (MayHideError(line.Text))
            Settings.QuotedError?.Invoke(line.Number);
    }

    /// <summary>Ends the last event, since another follows it.</summary>
    public void EndEvent()
    {
        if (_last?.Header.TextIfNoLevel is null)
            _last?.Close();
        else
            _doubtful.Add(_last);

        _last = null;
        if (!producer.Levels.IsSettled)
            return;

        _doubtful.ForEach(static text => text.Close());
        _doubtful.Clear();
    }

    private bool MayHideError(string text)
    {
        if (_last is null || _last.Header.Level >= TreeLevel.Error)
            return false;
        return ErrorMarks.EndsWithJsonError(text) || (_levelOnlyLead > 0 && ErrorMarks.HasLevel(text));
    }

    private void AddPart(in LogLine line, EventStart? read)
    {
        var start = ReadUnknownLevel(line, read) ?? read;
        if (line.IsMessageOmitted)
            Settings.Warn?.Invoke(JournalRecord.OmittedMessageWarning);

        if (start is { Header: { IsStackFrame: true } frame } && HasEvent)
            Continue(line with { Text = "   " + frame.Rest });
        else if (start is { } found && StartsEvent(found.Header))
            Start(found, line);
        else if (IsJournalEntry(line))
            Start(new EventStart(Plain, new EventHeader(line.Text) { Confidence = Confidence.Time }), line);
        else if (HasEvent && !Settings.IsSample && UnknownLayout.Read(line.Text) is { } header)
            Start(new EventStart(Plain, header), line);
        else if (HasEvent)
            Continue(line);
        else if (!string.IsNullOrWhiteSpace(line.Text))
            Settings.Skipped?.Invoke(line.Number);
    }

    private EventStart? ReadUnknownLevel(in LogLine line, EventStart? read)
    {
        if (producer.Levels.HasNone)
            return null;
        if (UnknownLevels.Read(line, read, Settings, allowsLevelAlone: _levelOnlyLead > 0) is not { } start)
            return null;

        // A later line such as "data: items[0]" is an event only in a log whose events have that form.
        var mayBeLaterLine = read is null && HasEvent && start.Header.TextIfNoLevel is not null;
        return mayBeLaterLine && !producer.Levels.IsLevel(start) ? null : start;
    }

    private bool StartsEvent(EventHeader header)
    {
        if (_last is null || _last.IsEndedBy(header))
            return true;

        // Where most events have only a level, that is enough to start one.
        return header.Confidence == Confidence.Level && _levelOnlyLead > 0;
    }

    // The journal makes an entry of every printed line. It starts an event only if it follows no known dialect, or
    // if it would otherwise hide an error.
    private bool IsJournalEntry(in LogLine line)
    {
        if (!line.IsFromJournal || Settings.TextDialects.Length == 0)
            return false;

        var isNewError = line.JournalLevel >= TreeLevel.Error && line.JournalLevel != _last?.JournalLevel;
        if (isNewError || line.IsMessageOmitted)
            return true;

        var isAtMargin = line.Text is [not (' ' or '\t'), ..];
        var followsNoDialect = _last is null or { Header: { Confidence: Confidence.Time, Timestamp: null } };
        return isAtMargin && followsNoDialect;
    }

    private void Start(EventStart start, in LogLine line)
    {
        producer.Levels.Count(start);
        Start(PendingEvent.Start(start, line, producer));
    }

    private void Start(PendingEvent text)
    {
        EndEvent();
        _last = text;
        _levelOnlyLead += text.Header.Confidence == Confidence.Level ? 1 : -1;
        entries.Add(text.Entry, text);
    }

    private void Continue(in LogLine line)
    {
        if (_last!.IsClosed)
        {
            if (string.IsNullOrWhiteSpace(line.Text))
                return;
            Start(_last.Continuation(line));
        }

        _last.Add(line.Text);
    }
}
