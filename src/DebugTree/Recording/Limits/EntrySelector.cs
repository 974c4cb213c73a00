namespace DebugTree.Recording;

/// <summary>
/// Chooses the entries that a compaction keeps, each with its ancestors, in the order of <see cref="Stage"/> until the
/// limits are reached. It can stop and go on at any entry.
/// </summary>
internal sealed class EntrySelector
{
    private readonly NodeStore _store;
    private readonly StoreLimits _limits;
    private readonly KeptEntries _kept;
    private readonly BreadthFirst _levels;

    // Found by the first stage, newest first.
    private readonly Queue<int> _failures = new();
    private readonly Queue<int> _exceptions = new();
    private readonly Queue<int> _finishedRoots = new();

    private Stage _stage;
    private int _next;
    private int _openCount;
    private long _newestCount;
    private long _newestText;
    private long _countAllowed;
    private long _textAllowed;

    public EntrySelector(NodeStore store, StoreLimits limits)
    {
        _store = store;
        _limits = limits;
        _kept = new KeptEntries(store);
        _levels = new BreadthFirst(store, store.End);
        _next = store.End - 1;
    }

    /// <summary>Which entries the pass under way looks for.</summary>
    private enum Stage
    {
        Open,
        NewestTenth,
        Failures,
        Exceptions,

        /// <summary>The unfinished trees, then each finished one from the newest, level by level.</summary>
        Levels,
        Chosen,
    }

    public bool AreChosen => _stage == Stage.Chosen;

    public bool LeaveOutOpenBranches => _openCount > _limits.MaxOpen;

    private int Tenth => (_limits.MaxNodes / 10) + 1;

    private bool IsFull => _kept.Count >= _countAllowed || _kept.Text >= _textAllowed;

    public CompactionAction Of(int index) => _kept.Of(index);

    /// <summary>Looks at up to this many entries.</summary>
    public void Choose(long steps)
    {
        for (var step = 0L; step < steps && _stage != Stage.Chosen; step++)
        {
            var hasMore = _stage switch
            {
                Stage.Open => ConsiderOpen(),
                Stage.NewestTenth => ConsiderNewest(),
                Stage.Failures => ConsiderNext(_failures),
                Stage.Exceptions => ConsiderNext(_exceptions),
                _ => ConsiderShallowest(),
            };
            if (!hasMore)
                StartNextStage();
        }
    }

    /// <summary>Keeps an entry with its whole path, unless that would leave no room for the newest tenth.</summary>
    public void Keep(int index) => _kept.Keep(index, room: _countAllowed - _kept.Count - Tenth);

    private void StartNextStage()
    {
        _stage++;
        _next = _kept.End - 1;
        _countAllowed = _limits.MaxNodes;
        _textAllowed = StoreLimits.MaxText;
        if (_stage == Stage.Chosen)
            _levels.Recycle();

        // Open branches can use up the whole allowance, and a reader still needs the last lines and the failure.
        if (_stage < Stage.Levels && (_stage != Stage.Exceptions || _failures.Count == 0))
        {
            _countAllowed = Math.Max(_countAllowed, _kept.Count + Tenth);
            _textAllowed = Math.Max(_textAllowed, _kept.Text + (StoreLimits.MaxText / 10));
        }
    }

    private bool ConsiderOpen()
    {
        if (_next == NodeStore.Top)
            return false;

        var index = _next--;
        ref var entry = ref _store[index];
        if (entry.Is(EntryState.Removed))
            return true;

        if (entry.Is(EntryState.Open) && ++_openCount <= _limits.MaxOpen)
            Keep(index);

        var importance = entry.Is(EntryState.DropNotice) ? Importance.Passing : _store.ImportanceOf(index);
        if (importance != Importance.Passing)
            (importance == Importance.Failed ? _failures : _exceptions).Enqueue(index);

        // All beneath a root has been seen by now, so a root that is kept has something open in it.
        if (entry.Parent == NodeStore.Top && Of(index) == CompactionAction.Kept)
            _levels.Add(index);
        else if (entry.Parent == NodeStore.Top)
            _finishedRoots.Enqueue(index);
        return true;
    }

    private bool ConsiderNewest()
    {
        if (_next == NodeStore.Top || IsFull || _newestCount >= Tenth || _newestText >= StoreLimits.MaxText / 10)
            return false;

        var index = _next--;
        if (KeepIfRecorded(index))
        {
            _newestCount++;
            _newestText += _store.TextLengthOf(index);
        }

        return true;
    }

    private bool ConsiderNext(Queue<int> entries)
    {
        if (entries.Count == 0 || IsFull)
            return false;

        KeepIfRecorded(entries.Dequeue());
        return true;
    }

    private bool ConsiderShallowest()
    {
        if (IsFull || (_levels.IsDone && _finishedRoots.Count == 0))
            return false;

        if (_levels.IsDone)
            _levels.Add(_finishedRoots.Dequeue());
        if (_levels.Step() is not NodeStore.Top and var index)
            KeepIfRecorded(index);
        return true;
    }

    private bool KeepIfRecorded(int index)
    {
        if (_store[index].Is(EntryState.Removed | EntryState.DropNotice))
            return false;

        Keep(index);
        return true;
    }
}
