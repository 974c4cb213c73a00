namespace DebugTree.Toolkit;

/// <summary>Adds up nodes that come in listing order. Given limits, it works in bounded memory.</summary>
/// <param name="hasSeparateRuns">Whether the times of top-level trees are added up even where they overlap.</param>
/// <param name="maxNames">As <see cref="CallGroups"/> takes it.</param>
/// <param name="maxPeriods">As <see cref="TimeSums"/> takes it.</param>
internal sealed class Profiler(
    ProfileBy by, bool hasSeparateRuns, int maxNames = int.MaxValue, int maxPeriods = int.MaxValue)
{
    private readonly CallGroups _groups = new(maxNames);
    private readonly TimeSums _sums = new(maxPeriods);
    private readonly Stack<OpenCall> _open = new();
    private bool _hasOverlap;

    // A placeholder counts only if it has children, which the next node shows.
    private ProfiledNode? _placeholder;

    public bool NeedsMethods => by == ProfileBy.Method || _groups.IsFull;

    /// <inheritdoc cref="CallGroups.MergedCalls"/>
    public long MergedCalls => _groups.MergedCalls;

    /// <summary>Whether calls overlapped in a tree that had too many to compare them all.</summary>
    public bool MayCountOverlapsTwice => _hasOverlap && _sums.HasSettledEarly;

    public void Add(in ProfiledNode node)
    {
        if (_placeholder is { } placeholder && node.Depth > placeholder.Depth)
            Open(placeholder);
        _placeholder = null;

        CloseTo(node.Depth);
        if (node.Depth == 0 && hasSeparateRuns)
            _sums.Settle();
        if (by == ProfileBy.Method && node.Method is null)
            return;

        if (node.IsPlaceholder)
            _placeholder = node;
        else
            Open(node);
    }

    /// <summary>The profile's top-level nodes. Each is made when it is taken.</summary>
    public IEnumerable<TreeNode> Finish()
    {
        static TreeNode TreeOf(CallGroup top) => NodeFactory.Build(
            top, static (group, _) => group.OrderedChildren, static (group, children) => group.ToNode(children))!;

        CloseTo(0);
        _sums.Settle();
        return _groups.Top.OrderedChildren.Select(TreeOf);
    }

    private void Open(in ProfiledNode node)
    {
        var caller = _open.Count > 0 ? _open.Peek() : null;
        caller?.AddChild(node);

        var parent = by == ProfileBy.Path && caller is not null ? caller.Group : _groups.Top;
        var group = _groups.Find(parent, by == ProfileBy.Method ? node.Method! : node.Label, node.Method);
        group.Count++;
        group.HasFailed |= node.IsFailed;
        group.OpenCalls++;
        if (group.OpenCalls == 1)
            AddTotal(group, node);
        _open.Push(new OpenCall(node, group, _sums));
    }

    private void AddTotal(CallGroup group, in ProfiledNode node)
    {
        if (node.Duration is not { Ticks: var length })
            return;

        if (node.Timestamp is { UtcTicks: var start })
            _sums.Add(group.Total, new Period(start, start + length));
        else
            group.Total.Add(length);
    }

    private void CloseTo(int depth)
    {
        while (_open.Count > 0 && _open.Peek().Depth >= depth)
        {
            var call = _open.Pop();
            call.Close();
            call.Group.OpenCalls--;
            _hasOverlap |= call.HasOverlap;
        }
    }
}
