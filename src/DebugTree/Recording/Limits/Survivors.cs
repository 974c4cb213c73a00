namespace DebugTree.Recording;

/// <summary>
/// Chooses the entries that a compaction keeps: the open ones, then the newest, each with its ancestors. It goes
/// from the newest to the oldest, twice, and can stop and go on at any entry.
/// </summary>
internal sealed class Survivors
{
    private readonly NodeStore _store;
    private readonly StoreLimits _limits;

    // Empty if the store is within its limits. Entries that have no fate here, as later ones, are kept.
    private readonly Fate[] _fates;

    private Stage _stage;
    private int _next;
    private int _openCount;
    private long _count;
    private long _text;
    private long _countAllowed;
    private long _textAllowed;

    public Survivors(NodeStore store, StoreLimits limits)
    {
        _store = store;
        _limits = limits;
        if (limits.Allow(store))
        {
            _fates = [];
            _stage = Stage.Chosen;
            return;
        }

        _fates = new Fate[store.End];
        _fates[NodeStore.Top] = Fate.Kept;
        _next = store.End - 1;
    }

    /// <summary>Which entries the pass under way looks for.</summary>
    private enum Stage
    {
        Open,
        Newest,
        Chosen,
    }

    public bool AreChosen => _stage == Stage.Chosen;

    public bool LeaveOutOpenBranches => _openCount > _limits.MaxOpen;

    public Fate Of(int index)
    {
        if (index < _fates.Length)
            return _fates[index];

        // An earlier notice is made anew, so that it stays first among its siblings.
        ref var entry = ref _store[index];
        if (!entry.Is(EntryState.DropNotice))
            return Fate.Kept;
        return entry.LastChild == NodeStore.Top ? Fate.Dropped : Fate.PassedOver;
    }

    /// <summary>Looks at up to this many entries.</summary>
    public void Choose(long steps)
    {
        for (var step = 0L; step < steps && _stage != Stage.Chosen; step++)
        {
            if (_stage == Stage.Open)
                ConsiderOpen();
            else
                ConsiderNewest();
        }
    }

    /// <summary>Keeps an entry and its ancestors: of a long line of them, only the nearest and the outermost.</summary>
    public void Keep(int index)
    {
        if (index >= _fates.Length)
            return;

        for (var near = 0; near <= Ancestors.Nearest && _fates[index] != Fate.Kept; near++)
        {
            Mark(index, Fate.Kept);
            index = _store[index].Parent;
        }

        var undecided = 0;
        for (var above = index; _fates[above] == Fate.Dropped; above = _store[above].Parent)
            undecided++;

        for (var left = undecided; left > 0; left--)
        {
            Mark(index, left <= Ancestors.Outermost ? Fate.Kept : Fate.PassedOver);
            index = _store[index].Parent;
        }
    }

    private void ConsiderOpen()
    {
        if (_next == NodeStore.Top || LeaveOutOpenBranches)
        {
            StartOnNewest();
            return;
        }

        var index = _next--;
        if (!_store[index].Is(EntryState.Open) || _store[index].Is(EntryState.Removed))
            return;

        _openCount++;
        if (!LeaveOutOpenBranches)
            Keep(index);
    }

    private void StartOnNewest()
    {
        // Open branches can use up the whole allowance, and the last few lines are what a reader needs most.
        _countAllowed = Math.Max(_limits.MaxNodes, _count + (_limits.MaxNodes / 10) + 1);
        _textAllowed = Math.Max(StoreLimits.MaxText, _text + (StoreLimits.MaxText / 10));
        _next = _fates.Length - 1;
        _stage = Stage.Newest;
    }

    private void ConsiderNewest()
    {
        if (_next == NodeStore.Top || _count >= _countAllowed || _text >= _textAllowed)
        {
            _stage = Stage.Chosen;
            return;
        }

        var index = _next--;
        if (!_store[index].Is(EntryState.Removed | EntryState.DropNotice))
            Keep(index);
    }

    private void Mark(int index, Fate fate)
    {
        if (fate != Fate.Kept || _store[index].Is(EntryState.DropNotice))
        {
            _fates[index] = Fate.PassedOver;
            return;
        }

        _fates[index] = Fate.Kept;
        _count++;
        _text += _store.TextLengthOf(index);
    }
}
