namespace DebugTree.Logs;

/// <summary>A text event to which later lines may still be added.</summary>
internal sealed class PendingEvent(LogEntryBuilder builder, EventHeader header, LogLine line)
{
    private const int MaxLines = 10_000;

    private List<string>? _laterLines;

    public EventHeader Header => header;

    public LogEntry Entry => builder.Entry;

    public TreeLevel? JournalLevel => line.JournalLevel;

    public bool IsClosed { get; private set; }

    public static PendingEvent Start(EventStart start, in LogLine line, LogProducer producer)
    {
        var header = start.Header;
        var entry = new LogEntry(producer, start.Dialect)
        {
            Confidence = header.Confidence,
            UnknownLevel = header.UnknownLevel,
        };
        var builder = new LogEntryBuilder(entry) { Level = header.Level };
        if (header.Timestamp is { } timestamp)
            builder.SetTime(timestamp);

        builder.AddCategory(header.Category.Span);
        TextIds.ReadFields(header.Context.Span, builder.Entry);
        if (builder.WantsProperties && !header.Context.IsEmpty)
            builder.AddProperty("Fields", header.Context.Span.Trim(" |").ToString());
        return new PendingEvent(builder, header, line);
    }

    /// <summary>Whether a line that looks like a header starts a new event, or continues this one's message.</summary>
    public bool IsEndedBy(EventHeader next) => next.Confidence switch
    {
        Confidence.Exception => false,
        Confidence.Level => IsEndedByLevelAlone(next),
        Confidence.Time => IsEndedByTimeAlone(next),
        _ => true,
    };

    public void Add(string text)
    {
        _laterLines ??= [];
        _laterLines.Add(text);
        if (_laterLines.Count == MaxLines)
            Close();
    }

    public void Close()
    {
        if (IsClosed)
            return;

        IsClosed = true;
        var dialect = (TextDialect)Entry.Dialect;
        if (header.TextIfNoLevel is { } text && !Entry.Producer.Levels.IsLevel(new EventStart(dialect, header)))
        {
            builder.Level = null;
            Entry.UnknownLevel = null;
            Entry.Confidence = header.Timestamp is null ? Confidence.None : Confidence.Time;
            header = header with { Rest = text };
        }

        dialect.ReadBody(builder, header, _laterLines ?? (IReadOnlyList<string>)[]);
        _laterLines = null;
        builder.Build(line);
    }

    /// <summary>An event with the same ids, for lines that arrive after this one had to be closed.</summary>
    public PendingEvent Continuation(in LogLine next)
    {
        var copy = new LogEntryBuilder(Entry.Clone()) { Level = builder.Level, Time = builder.Time };
        return new PendingEvent(copy, header with { Rest = "", TextIfNoLevel = null }, next);
    }

    // Messages often have a line that starts with "Error:".
    private bool IsEndedByLevelAlone(EventHeader next)
    {
        if (Header.Confidence <= Confidence.Time)
            return true;

        var wouldHideError = next.Level >= TreeLevel.Error && Header.Level < TreeLevel.Error;
        return next.IsEmphatic && (wouldHideError || Header.Confidence != Confidence.Layout);
    }

    // A bare time with no date counts only in a log whose events have no more than that.
    private bool IsEndedByTimeAlone(EventHeader next)
    {
        if (next.Timestamp?.Date is not null || next.IsEmphatic)
            return true;
        return Header.Confidence != Confidence.Layout && Header.Timestamp?.Date is null;
    }
}
