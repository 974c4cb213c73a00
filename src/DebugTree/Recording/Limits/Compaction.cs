namespace DebugTree.Recording;

/// <summary>
/// Copies a store without its garbage and, past the limits, without the nodes that matter least. It works in slices,
/// between which the old store stays in use, so that nobody waits for the whole copy.
/// </summary>
internal sealed class Compaction
{
    private const int CharactersInAStep = 32;

    private readonly NodeStore _old;
    private readonly NodeStore _copy = new(firstId: 1);
    private readonly DropNotices _notices;

    // Null if the store is within its limits.
    private readonly EntrySelector? _selector;

    // Entries that may have changed since they were copied, and those that were taken or discarded since.
    private readonly HashSet<int> _changed = [];
    private readonly List<int> _removed = [];

    // For each entry that the copy has passed, its new index, or that of the notice that counts it.
    private Column<int> _places;
    private int _next = 1;

    public Compaction(NodeStore store, StoreLimits limits)
    {
        _old = store;
        _selector = limits.Allow(store) ? null : new EntrySelector(store, limits);
        _notices = new DropNotices(store, _copy);
        _places.Slot(NodeStore.Top) = NodeStore.Top;
    }

    public bool DropsOpenBranches => _selector is { LeaveOutOpenBranches: true };

    /// <summary>Does about this many entries' worth of work.</summary>
    /// <returns>The copy, once it is complete.</returns>
    public NodeStore? Advance(long steps)
    {
        _selector?.Choose(steps);
        if (_selector is { AreChosen: false })
            return null;

        while (_next < _old.End && steps > 0)
        {
            var textBefore = _copy.TextLength;
            Copy(_next);
            steps -= 1 + ((_copy.TextLength - textBefore) / CharactersInAStep);
            _next++;
        }

        return _next == _old.End && _notices.WriteCounts(steps) ? Finish() : null;
    }

    /// <summary>Call it before an entry of the old store is changed or gets a child.</summary>
    /// <returns>False if the entry is being dropped. It can then no longer be found.</returns>
    public bool TryClaim(int index)
    {
        if (_selector is { AreChosen: false })
        {
            _selector.Keep(index);
            return true;
        }

        if (ActionFor(index) != CompactionAction.Kept)
        {
            _old[index].State |= EntryState.BeingDropped;
            return false;
        }

        if (index < _next)
            _changed.Add(index);
        return true;
    }

    public void NoteRemoved(int root)
    {
        if (root < _next && ActionFor(root) == CompactionAction.Kept)
            _removed.Add(root);
    }

    private CompactionAction ActionFor(int index) => _selector?.Of(index) ?? CompactionAction.Kept;

    private void Copy(int index)
    {
        ref var entry = ref _old[index];
        if (entry.Is(EntryState.Removed))
            return;

        var parent = _places[entry.Parent];
        var action = ActionFor(index);
        _places.Slot(index) = action == CompactionAction.Kept
            ? _copy.AppendCopy(parent, _old, index)
            : _notices.Count(index, action, parent);
    }

    private NodeStore Finish()
    {
        foreach (var index in _changed)
        {
            if (!_old[index].Is(EntryState.Removed))
                _copy.UpdateCopy(_places[index], _old, index);
        }

        foreach (var root in _removed)
            _copy.RemoveTree(_places[root]);

        _copy.SkipTo(_old.NextId);
        _places.Recycle(_next);
        return _copy;
    }
}
