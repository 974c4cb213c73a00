using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>
/// Between a store's indexes and its nodes' ids. Both rise with arrival, in step, except where a copy left nodes
/// out. So it keeps only where each unbroken run starts.
/// </summary>
internal struct IdMap(long firstId)
{
    // The last run, which goes on for ever. Nearly every search ends there.
    private int _lastStart = 1;
    private long _lastOffset = firstId - 1;

    private List<(int Start, long Offset)>? _earlier;
    private (long Id, int Index) _lastFound;

    /// <summary>The index of an id in the last run, or <see cref="NodeStore.Top"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int FindRecent(long id)
    {
        var index = id - _lastOffset;
        return index >= _lastStart ? (int)index : NodeStore.Top;
    }

    /// <summary>The index of an id in any other run, or <see cref="NodeStore.Top"/>.</summary>
    public int FindEarlier(long id)
    {
        if (id != _lastFound.Id)
            _lastFound = (id, Search(id));
        return _lastFound.Index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long IdAt(int index) => index + (index >= _lastStart ? _lastOffset : EarlierOffset(index));

    /// <summary>Gives the next entry an id, which is no lower than the one that it would have had.</summary>
    public void SkipTo(long id, int nextIndex)
    {
        if (id == nextIndex + _lastOffset)
            return;

        if (nextIndex > _lastStart)
        {
            _earlier ??= [];
            _earlier.Add((_lastStart, _lastOffset));
        }

        _lastStart = nextIndex;
        _lastOffset = id - nextIndex;
        _lastFound = default;
    }

    public readonly IdMap Copy() => this with { _earlier = _earlier is null ? null : [.. _earlier] };

    private readonly long EarlierOffset(int index) => _earlier![LastRunUpTo(index, isId: false)].Offset;

    private readonly int Search(long id)
    {
        var run = _earlier is null ? -1 : LastRunUpTo(id, isId: true);
        if (run < 0)
            return NodeStore.Top;

        var index = id - _earlier![run].Offset;
        var end = run + 1 < _earlier.Count ? _earlier[run + 1].Start : _lastStart;
        return index < end ? (int)index : NodeStore.Top;
    }

    private readonly int LastRunUpTo(long wanted, bool isId)
    {
        var low = 0;
        var high = _earlier!.Count - 1;
        while (low <= high)
        {
            var middle = (low + high) / 2;
            var (start, offset) = _earlier[middle];
            var first = isId ? start + offset : start;
            if (first <= wanted)
                low = middle + 1;
            else
                high = middle - 1;
        }

        return high;
    }
}
