namespace DebugTree.Toolkit;

/// <summary>The entries of one trace, request or top-level scope. They are nested only at the end, so their order does not matter.</summary>
internal sealed class LogGroup((string? Work, string? Scope) key, long first)
{
    private readonly List<LogEntry> _entries = [];
    private readonly List<(string Id, bool HasEnded)> _requests = [];

    public (string? Work, string? Scope) Key => key;

    /// <summary>The number, in the whole log, of its first entry.</summary>
    public long First => first;

    public long Last { get; private set; }

    public int IdleTicks { get; set; }

    public int Size => _entries.Count;

    /// <summary>A trace without a request never says that it has ended, and a scope is taken to have.</summary>
    public bool IsFinished => key.Work is null || (_requests.Count > 0 && _requests.TrueForAll(static request => request.HasEnded));

    /// <summary>In order of time if all have one, and otherwise as they came.</summary>
    public static IReadOnlyList<TreeNode> ByTime(List<TreeNode> nodes)
    {
        for (var i = 1; i < nodes.Count; i++)
        {
            if (nodes[i].Timestamp < nodes[i - 1].Timestamp)
                return nodes.TrueForAll(static node => node.Timestamp is not null) ? [.. nodes.OrderBy(static node => node.Timestamp)] : nodes;
        }

        return nodes;
    }

    public void Add(LogEntry entry, long number)
    {
        _entries.Add(entry);
        (Last, IdleTicks) = (number, 0);
        if (entry.RequestId is not { } id)
            return;

        // Only the latest few are searched, so that a trace of thousands of requests stays linear.
        var index = _requests.Count - 1;
        while (index >= 0 && _requests[index].Id != id)
            index = _requests.Count - index < 64 ? index - 1 : -1;

        if (index < 0)
            _requests.Add((id, entry.EndsRequest));
        else if (entry.EndsRequest)
            _requests[index] = (id, true);
    }

    public IReadOnlyList<TreeNode> Build() => key == default && !_entries[0].IsSpan ? [_entries[0].Node] : new LogNesting(_entries).Build();
}
