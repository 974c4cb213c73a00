using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>
/// A tree's current <see cref="NodeStore"/>, with its lock and its clock. The recorder adds nodes to it, and flushes
/// and streams take them out. It calls none of those. Members need the lock, unless they say otherwise.
/// </summary>
internal sealed partial class TreeStore
{
    private const int MaxClosedDuringFlush = 100_000;

    private StoreLock _gate;
    private NodeStore? _store;
    private long _nextId = 1;
    private Clock? _clock;
    private int _flushesRunning;
    private List<Branch>? _closedDuringFlush;

    /// <summary>Needs no lock.</summary>
    public Clock Clock
    {
        get => _clock ?? Interlocked.CompareExchange(ref _clock, new Clock(TimeProvider.System), null) ?? _clock;
        set => _clock = value;
    }

    /// <summary>True in a first-chance exception handler that runs because of a failure under the lock.</summary>
    public bool IsLockedByCaller => _gate.IsHeldByCaller;

    /// <summary>Null if nothing is recorded.</summary>
    public NodeStore? Current => _store;

    /// <summary>The current store, which is created if there is none.</summary>
    public NodeStore Nodes => _store ??= new NodeStore(_nextId);

    /// <exception cref="InvalidOperationException">The caller holds the lock already.</exception>
    public LockScope Lock() => TryEnter()
        ? new LockScope(this)
        : throw new InvalidOperationException("A tree cannot be used while it handles a failure on the same thread.");

    /// <summary>Takes the lock on a hot path. False if the caller holds it already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnter() => _gate.TryEnter();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exit() => _gate.Exit();

    /// <summary>A node's entry, which the caller may then change; <see cref="NodeStore.Top"/> if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(long id)
    {
        var index = _store?.Find(id) ?? NodeStore.Top;
        return _compaction is null ? index : Claim(index);
    }

    /// <summary>Marks a branch's entry as closed, also if a flush has it and may yet give it back.</summary>
    /// <returns>The entry; <see cref="NodeStore.Top"/> if it has none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CloseEntry(Branch branch)
    {
        var index = Find(branch.Id);
        if (index != NodeStore.Top)
            _store!.Close(index, branch.Data);
        else if (_flushesRunning > 0 && !branch.IsHidden)
            NoteClosedDuringFlush(branch);
        return index;
    }

    /// <summary>Takes the store, and leaves the tree empty. The caller must release the store.</summary>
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

    /// <summary>Abandons a running compaction, for a caller that removes entries without Find.</summary>
    public void StopCompacting() => Use(_store, 0, 0);

    /// <summary>Takes the store for a flush that may fail. Unless it is null, <see cref="EndFlush"/> follows.</summary>
    public NodeStore? BeginFlush()
    {
        if (_store is not null)
            _flushesRunning++;
        return TakeStore();
    }

    /// <param name="unwritten">What the flush did not write. It goes before all that was recorded since.</param>
    public void EndFlush(NodeStore? unwritten)
    {
        var closed = _closedDuringFlush ?? [];
        _flushesRunning--;
        if (_flushesRunning == 0)
            _closedDuringFlush = null;
        if (unwritten is null)
            return;

        var nextId = _store?.NextId ?? _nextId;
        var store = _store is null ? unwritten : StoreMerge.Extend(unwritten, _store);
        store.SkipTo(nextId);
        Use(store, 0, 0);
        foreach (var branch in closed)
        {
            if (Find(branch.Id) is not NodeStore.Top and var index)
                store.Close(index, branch.Data);
        }
    }

    private void NoteClosedDuringFlush(Branch branch)
    {
        _closedDuringFlush ??= [];
        if (_closedDuringFlush.Count < MaxClosedDuringFlush)
            _closedDuringFlush.Add(branch);
    }

    /// <summary>Releases the lock when it is disposed.</summary>
    public readonly ref struct LockScope(TreeStore store)
    {
        public void Dispose() => store.Exit();
    }
}
