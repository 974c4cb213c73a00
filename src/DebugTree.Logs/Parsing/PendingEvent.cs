namespace DebugTree.Logs;

/// <summary>A text event to which later lines may still be added.</summary>
internal sealed class PendingEvent
{
    private const int MaxLines = 10_000;

    private readonly TextDialect _dialect;
    private readonly EventDraft _draft;
    private readonly LogLine _line;
    private List<string>? _laterLines;

    public PendingEvent(TextDialect dialect, Head head, in LogLine line, LogAuthor author)
        : this(dialect, head, line, new EventDraft(dialect, author))
    {
        _draft.Level = head.Level;
        _draft.Certainty = head.Certainty;
        if (head.Stamp is { } stamp)
            _draft.SetTime(stamp);

        _draft.AddCategory(head.Category.Span);
        TextIds.ReadFields(head.Context.Span, _draft.Place);
        if (_draft.WantsProperties && !head.Context.IsEmpty)
            _draft.AddProperty("Fields", head.Context.Span.Trim(" |").ToString());
    }

    private PendingEvent(TextDialect dialect, Head head, in LogLine line, EventDraft draft)
    {
        _dialect = dialect;
        _draft = draft;
        _line = line;
        Head = head;
    }

    public Head Head { get; }

    /// <summary>Set once it is closed.</summary>
    public LogEntry? Entry { get; private set; }

    public bool IsClosed => Entry is not null;

    /// <summary>Whether a line that could start an event does so here, or is only a line of this one's message.</summary>
    public bool IsEndedBy(Head next) => next.Certainty switch
    {
        Certainty.Exception => false,
        Certainty.Level => IsEndedByLevelAlone(next),
        Certainty.Time => IsEndedByTimeAlone(next),
        _ => true,
    };

    public void Add(string line)
    {
        _laterLines ??= [];
        _laterLines.Add(line);
        if (_laterLines.Count == MaxLines)
            Close();
    }

    public void Close()
    {
        if (IsClosed)
            return;

        _dialect.ReadBody(_draft, Head, _laterLines ?? (IReadOnlyList<string>)[]);
        _laterLines = null;
        Entry = _draft.ToEntry(_line);
    }

    /// <summary>An event in the same place, for lines that come after this one had to be closed.</summary>
    public PendingEvent Continuation(in LogLine line) =>
        new(_dialect, Head with { Rest = "" }, line, _draft.Continuation());

    // Messages often have a line that starts with "Error:".
    private bool IsEndedByLevelAlone(Head next)
    {
        if (Head.Certainty <= Certainty.Time)
            return true;
        return next.HasEmphaticLevel && Head.Certainty != Certainty.Layout;
    }

    // A time with no date counts only in a log whose events have no more than that.
    private bool IsEndedByTimeAlone(Head next)
    {
        if (next.Stamp?.Date is not null)
            return true;
        return Head.Certainty != Certainty.Layout && Head.Stamp?.Date is null;
    }
}
