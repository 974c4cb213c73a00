namespace DebugTree.Logs;

/// <summary>The entries of one tree. They are nested only at the end, so their order does not matter.</summary>
internal sealed class LogGroup(GroupKey key, long first)
{
    // Only the latest few are searched, so that a trace of thousands of requests stays linear.
    private const int RequestsSearched = 64;

    private readonly List<LogEntry> _entries = [];
    private List<(object Request, bool HasEnded)>? _requests;
    private bool _hasRootSpan;

    public GroupKey Key => key;

    /// <summary>The number, in the whole log, of its first entry.</summary>
    public long First { get; set; } = first;

    /// <summary>The number, in the whole log, of its latest entry.</summary>
    public long Last { get; private set; }

    /// <summary>How often <see cref="LogTrees.Tick"/> has been called since that entry.</summary>
    public int IdleTicks { get; set; }

    /// <summary>Whether it is a request's or a trace's, and some of its entries have the property to group by.</summary>
    public bool AwaitsRegrouping { get; private set; }

    public int Size => _entries.Count;

    /// <inheritdoc cref="EventDraft.IsBatched"/>
    public bool IsBatched { get; private set; }

    /// <summary>A scope is taken to have finished. Nothing says so of a chosen value, or of a trace with only events.</summary>
    public bool IsFinished => key switch
    {
        { Kind: GroupKey.Kinds.Chosen } => false,
        { Value: Bracket bracket } => bracket.State != Bracket.States.Running,
        { Kind: GroupKey.Kinds.Work } => _hasRootSpan || _requests?.TrueForAll(static each => each.HasEnded) == true,
        _ => true,
    };

    public void Add(LogEntry entry, long number)
    {
        _entries.Add(entry);
        Last = number;
        IsBatched |= entry.IsBatched;
        IdleTicks = 0;
        AwaitsRegrouping |= key.Kind == GroupKey.Kinds.Work && entry.GroupValue is not null;
        _hasRootSpan |= entry is { IsSpan: true, ParentSpanId: null };

        var request = entry.Request ?? (entry.EndsRequest ? entry.TraceId : null);
        if (request is not null && (entry.EndsRequest || !entry.MayHaveOwnRequestId))
            Track(request, entry.EndsRequest);
    }

    /// <summary>Removes the entries that have a value to group by. If there is only one value, the others go with them.</summary>
    public List<(string Value, LogEntry Entry)> TakeChosen()
    {
        var values = _entries.Select(static entry => entry.GroupValue).OfType<string>();
        var shared = values.Distinct().Take(2).ToList() is [var only] ? only : null;
        string? ValueOf(LogEntry entry) => entry.GroupValue ?? shared;

        var chosen = _entries
            .Where(entry => ValueOf(entry) is not null)
            .Select(entry => (ValueOf(entry)!, entry))
            .ToList();
        _entries.RemoveAll(entry => ValueOf(entry) is not null);
        AwaitsRegrouping = false;
        return chosen;
    }

    public IReadOnlyList<TreeNode> Build()
    {
        if (_entries.Count == 0)
            return [];
        if (key.Kind != GroupKey.Kinds.Chosen)
            return LogNesting.Build(_entries);

        var heading = Headings.Of($"{_entries[0].Author.Settings.GroupBy} {key.Value}");
        var trees = _entries.GroupBy(UsualKey).SelectMany(static part => LogNesting.Build([.. part]));
        return [Frame.Around(heading, [.. trees], LogNesting.CanMeasure(_entries))];
    }

    // An entry that stands alone is its own key.
    private static GroupKey UsualKey(LogEntry entry)
    {
        var usual = GroupKey.Of(entry);
        return usual.StandsAlone ? new GroupKey(GroupKey.Kinds.None, entry) : usual;
    }

    private void Track(object request, bool hasEnded)
    {
        _requests ??= [];
        var oldest = Math.Max(0, _requests.Count - RequestsSearched);
        for (var i = _requests.Count - 1; i >= oldest; i--)
        {
            if (!_requests[i].Request.Equals(request))
                continue;

            if (hasEnded)
                _requests[i] = (request, true);
            return;
        }

        _requests.Add((request, hasEnded));
    }
}
