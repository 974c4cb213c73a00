namespace DebugTree.Logs;

/// <summary>The entries of one tree. They are nested only at the end, so their order does not matter.</summary>
internal sealed class LogGroup(GroupKey key, long first)
{
    private readonly List<LogEntry> _entries = [];

    // Each request in the group, and whether it has ended.
    private Dictionary<object, bool>? _requests;
    private bool _hasRootSpan;

    public GroupKey Key => key;

    /// <summary>The number, in the whole log, of its first entry.</summary>
    public long First { get; set; } = first;

    /// <summary>The number, in the whole log, of its latest entry.</summary>
    public long Last { get; private set; }

    /// <summary>How often <see cref="LogTrees.Tick"/> has been called since that entry.</summary>
    public int IdleTicks { get; set; }

    /// <summary>Whether it is a request or a trace with entries that have the <c>--group-by</c> property.</summary>
    public bool AwaitsRegrouping { get; private set; }

    public int Size => _entries.Count;

    /// <inheritdoc cref="LogEntry.IsBatched"/>
    public bool IsBatched { get; private set; }

    /// <summary>A scope is always finished. A property's value, or a trace with no end event, never is.</summary>
    public bool IsFinished => key switch
    {
        { Kind: GroupKey.Kinds.Property } => false,
        { Value: InferredRequest inferred } => inferred.State != InferredRequest.States.Running,
        { Kind: GroupKey.Kinds.Request } => _hasRootSpan || _requests?.ContainsValue(false) == false,
        _ => true,
    };

    public void Add(LogEntry entry, long number)
    {
        _entries.Add(entry);
        Last = number;
        IsBatched |= entry.IsBatched;
        IdleTicks = 0;
        AwaitsRegrouping |= key.Kind == GroupKey.Kinds.Request && entry.GroupValue is not null;
        _hasRootSpan |= entry is { IsSpan: true, ParentSpanId: null };

        var request = entry.Request ?? (entry.EndsRequest ? entry.TraceId : null);
        if (request is null || (entry.MayHaveOwnRequestId && !entry.EndsRequest))
            return;

        _requests ??= [];
        _requests[request] = entry.EndsRequest || _requests.GetValueOrDefault(request);
    }

    /// <summary>Removes the entries that have a group value. If there is only one value, it removes them all.</summary>
    public List<(string Value, LogEntry Entry)> TakeByProperty()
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
        if (key.Kind != GroupKey.Kinds.Property)
            return LogNesting.Build(_entries);

        var heading = GroupNodes.Of($"{_entries[0].Producer.Settings.GroupBy} {key.Value}");
        var trees = _entries.GroupBy(UsualKey).SelectMany(static part => LogNesting.Build([.. part]));
        return [LogNode.Around(heading, [.. trees], LogNesting.CanMeasure(_entries))];
    }

    // An entry that stands alone is its own key.
    private static GroupKey UsualKey(LogEntry entry)
    {
        var usual = GroupKey.Of(entry);
        return usual.StandsAlone ? new GroupKey(GroupKey.Kinds.None, entry) : usual;
    }
}
