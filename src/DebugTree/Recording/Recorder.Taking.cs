namespace DebugTree.Recording;

// How nodes leave, and come back. All of it is for the holder of the lock.
internal sealed partial class Recorder
{
    private const int MaxClosedWhileLent = 100_000;

    private int _storesLent;
    private List<Branch>? _closedWhileLent;

    /// <summary>The store as it is; null if nothing was recorded.</summary>
    public NodeStore? Current => _store;

    /// <summary>Starts afresh. The caller holds the old store.</summary>
    public NodeStore? TakeStore()
    {
        var store = _store;
        _nextId = store?.NextId ?? _nextId;
        Use(null, 0, 0);
        return store;
    }

    /// <inheritdoc cref="NodeStore.RemoveTree"/>
    public Importance RemoveTree(int root, List<int>? open)
    {
        var importance = _store!.RemoveTree(root, open);
        _compaction?.NoteRemoved(root);
        return importance;
    }

    /// <summary>Gives up a compaction that is under way, for a caller that is about to remove entries without finding them.</summary>
    public void StopCompacting() => Use(_store, 0, 0);

    /// <summary>Takes the store for a caller that may not get it written. <see cref="EndLoan"/> must follow, if there is one.</summary>
    public NodeStore? LendStore()
    {
        if (_store is not null)
            _storesLent++;
        return TakeStore();
    }

    /// <param name="unwritten">What comes back, to stand before all that was recorded since.</param>
    public void EndLoan(NodeStore? unwritten)
    {
        var closed = _closedWhileLent ?? [];
        _storesLent--;
        if (_storesLent == 0)
            _closedWhileLent = null;
        if (unwritten is null)
            return;

        var nextId = _store?.NextId ?? _nextId;
        var store = _store is null ? unwritten : StoreMerge.Extend(unwritten, _store);
        store.SkipTo(nextId);
        Use(store, 0, 0);
        foreach (var branch in closed)
            CloseEntry(branch, Find(branch.Id));
    }

    private void NoteClosedWhileLent(Branch branch)
    {
        _closedWhileLent ??= [];
        if (_closedWhileLent.Count < MaxClosedWhileLent)
            _closedWhileLent.Add(branch);
    }
}
