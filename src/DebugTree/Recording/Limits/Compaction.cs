namespace DebugTree.Recording;

/// <summary>
/// Copies a store without its garbage and, past the limits, without its oldest finished nodes. It works in slices,
/// between which the old store stays in use, so that nobody waits for the whole copy.
/// </summary>
internal sealed class Compaction
{
    private const int CharactersInAStep = 32;

    private readonly NodeStore _old;
    private readonly NodeStore _copy = new(firstId: 1);
    private readonly Survivors _survivors;
    private readonly DropNotices _notices;

    // Entries that may have changed since they were copied, and top-level ones that a stream has taken since.
    private readonly HashSet<int> _changed = [];
    private readonly List<int> _removed = [];

    // For each entry that the copy has passed, its new index, or that of the notice that counts it.
    private Column<int> _places;
    private int _next = 1;

    public Compaction(NodeStore store, StoreLimits limits)
    {
        _old = store;
        _survivors = new Survivors(store, limits);
        _notices = new DropNotices(store, _copy);
        _places.Slot(NodeStore.Top) = NodeStore.Top;
    }

    public bool DropsOpenBranches => _survivors.LeaveOutOpenBranches;

    /// <summary>Does about this many entries' worth of work.</summary>
    /// <returns>The copy, once it is complete.</returns>
    public NodeStore? Advance(long steps)
    {
        _survivors.Choose(steps);
        if (!_survivors.AreChosen)
            return null;

        while (_next < _old.End && steps > 0)
        {
            var textBefore = _copy.TextLength;
            Copy(_next);
            steps -= 1 + ((_copy.TextLength - textBefore) / CharactersInAStep);
            _next++;
        }

        return _next < _old.End ? null : Finish();
    }

    /// <summary>Must be asked before an entry of the old store is changed or added to.</summary>
    /// <returns>False if it is too late to keep the entry, which can then not be found again.</returns>
    public bool TryClaim(int index)
    {
        if (!_survivors.AreChosen)
        {
            _survivors.Keep(index);
            return true;
        }

        if (_survivors.Of(index) != Fate.Kept)
        {
            _old[index].State |= EntryState.Doomed;
            return false;
        }

        if (index < _next)
            _changed.Add(index);
        return true;
    }

    public void NoteRemoved(int root)
    {
        if (root < _next && _survivors.Of(root) == Fate.Kept)
            _removed.Add(root);
    }

    private void Copy(int index)
    {
        ref var entry = ref _old[index];
        if (entry.Is(EntryState.Removed))
            return;

        var parent = _places[entry.Parent];
        var fate = _survivors.Of(index);
        _places.Slot(index) = fate == Fate.Kept
            ? _copy.AppendCopy(parent, _old, index)
            : _notices.Count(index, fate, parent);
    }

    private NodeStore Finish()
    {
        _notices.WriteCounts();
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
