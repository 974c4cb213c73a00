namespace DebugTree.Toolkit;

/// <summary>A call whose children are still coming. It finds the self time, in which none of them was open.</summary>
internal sealed class OpenCall(in ProfiledNode node, CallGroup group, TimeSums sums)
{
    // Children can come out of order, so their periods are sorted before they are used: this many at a time.
    private const int MaxHeldChildren = 4096;

    private readonly long? _start = node.Timestamp?.UtcTicks;
    private readonly long? _length = node.Duration?.Ticks;
    private readonly long? _givenSelf = node.GivenSelfTime?.Ticks;
    private List<Period>? _children;
    private long _ticksWithoutStart;

    // Up to here, the self time has been added.
    private long _reached = node.Timestamp?.UtcTicks ?? 0;
    private long _lastChildEnd = long.MinValue;

    public int Depth { get; } = node.Depth;

    public CallGroup Group => group;

    /// <summary>Whether a child began before an earlier one had ended, or outlasted this call.</summary>
    public bool HasOverlap { get; private set; }

    private long End => (_start ?? 0) + (_length ?? 0);

    public void AddChild(in ProfiledNode child)
    {
        if ((child.Duration ?? child.Elapsed) is not { Ticks: var length })
            return;

        if (_start is null || child.Timestamp is not { UtcTicks: var start })
        {
            _ticksWithoutStart += length;
            return;
        }

        HasOverlap |= start < _lastChildEnd || (_length is not null && start + length > End);
        _lastChildEnd = start + length;
        if (_length is null)
            return;

        _children ??= [];
        _children.Add(new Period(start, start + length));
        if (_children.Count == MaxHeldChildren && _givenSelf is null)
            AddPeriods(TakeGaps());
    }

    public void Close()
    {
        if (_length is null && _givenSelf is null)
            return;

        if (this is { _children: null, _ticksWithoutStart: 0, _givenSelf: null, _start: not null, _length: > 0 })
        {
            sums.Add(group.Self, new Period(_reached, End));
            return;
        }

        var gaps = TakeGaps();
        if (End > _reached)
            gaps.Add(new Period(_reached, End));

        // Where the gaps do not come to the self time, part of the picture has no starts.
        var gapTicks = gaps.Sum(static gap => gap.Length);
        var self = _givenSelf ?? Math.Max(0, gapTicks - _ticksWithoutStart);
        if (_start is not null && gaps.Count > 0 && self == gapTicks)
            AddPeriods(gaps);
        else
            group.Self.Add(self);
    }

    /// <summary>The periods before and between the children that are held.</summary>
    private List<Period> TakeGaps()
    {
        var gaps = new List<Period>();
        if (_children is null)
            return gaps;

        Period.Sort(_children);
        foreach (var child in _children)
        {
            var gapEnd = Math.Min(child.Start, End);
            if (gapEnd > _reached)
                gaps.Add(new Period(_reached, gapEnd));
            _reached = Math.Max(_reached, gapEnd + child.Length);
        }

        _children.Clear();
        return gaps;
    }

    private void AddPeriods(List<Period> gaps)
    {
        foreach (var gap in gaps)
            sums.Add(group.Self, gap);
    }
}
