using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

// Branches that have lost their entries, and chains of branches that grow without end.
internal sealed partial class Recorder
{
    public const string Ended = "ended";

    // A prime, so that each of several alternating flows gets its cut eventually.
    private const int OpensBetweenCuts = 65_521;

    private const int CutsThatMakeALeak = 16;

    private int _opensPastLimit;
    private int _deepestCut;
    private int _cutsEverDeeper;

    /// <summary>Follows each opening of a branch, outside the lock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WatchForLeak(Branch opened)
    {
        if (tree.HasUnreportedLeak)
            tree.ReportLeak();
        if (Math.Max(opened.Count, opened.Depth) > tree.Limits.MaxOpen)
            ShortenOpenChain(opened);
    }

    private void ShortenOpenChain(Branch opened)
    {
        // Each cut takes a walk as long as the limit, so it is rare.
        if (Interlocked.Increment(ref _opensPastLimit) % OpensBetweenCuts != 0)
            return;

        var wasCut = FrameChains.CutAncestors(opened, tree.Limits.MaxOpen, NextHiddenId(), evenIfOpen: true);
        wasCut |= FrameChains.CutReturnChain(opened, tree.Limits.MaxOpen, evenIfOpen: true);
        if (wasCut)
            tree.ReportLeak();
    }

    // A branch that closes after its parent may be in a chain of callbacks, where each starts the next.
    private void ShortenClosedChain(Branch closed)
    {
        if (closed.Parent is not { IsClosed: true })
            return;

        var wasCut = FrameChains.CutAncestors(closed, Ancestors.Nearest, NextHiddenId(), evenIfOpen: false);
        if (!wasCut || closed.Depth <= _deepestCut)
            return;

        // Late work from a deep recursion is cut too, but gets no deeper.
        _deepestCut = closed.Depth;
        _cutsEverDeeper++;
        if (_cutsEverDeeper >= CutsThatMakeALeak)
            tree.ReportLeak();
    }

    /// <summary>Restates a closed branch that has no entry, with the line "ended".</summary>
    /// <returns>The branch's new entry.</returns>
    private int AppendEnding(Branch branch)
    {
        var store = tree.Nodes;
        var index = Restate(branch);
        if (branch.Data is { Timing.IsTimed: false, OpenedAt: not 0 } data)
            store.TimingSlot(index) = data.Timing with { Start = data.OpenedAt, IsTimed = true };
        store.Append(index, Ended.AsSpan(), EntryState.None);
        return index;
    }

    /// <summary>Gives entries to a branch and to those of its ancestors that the store lacks.</summary>
    private int Restate(Branch branch)
    {
        if (branch is { IsClosed: true, Depth: > Ancestors.Most })
            FrameChains.CutAncestors(branch, Ancestors.Nearest, NextHiddenId(), evenIfOpen: false);

        var missing = new List<Branch>();
        var index = NodeStore.Top;
        for (var next = branch; next is not null && index == NodeStore.Top; next = next.Parent)
        {
            index = tree.Find(next.Id);
            if (index == NodeStore.Top)
                missing.Add(next);
        }

        foreach (var next in Ancestors.ToRestate(missing))
            index = RestateOne(next, index);
        return index;
    }

    private int RestateOne(Branch branch, int parent)
    {
        var store = tree.Nodes;
        var index = branch.IsGap
            ? store.Append(parent, Ancestors.LabelOfGap(branch).AsSpan(), EntryState.Gap)
            : store.Append(parent, branch.Label.Span, StateOf(branch));

        // A restated line repeats what identifies the branch, but not an exception that was already shown.
        var fields = branch.Fields ?? OptionalFields.None;
        fields = fields with { Origin = branch.Id, Exception = branch.IsHidden ? fields.Exception : null };
        if (branch.Data is { } data)
            store.SetData(index, data, fields);
        else
            store.SetFields(index, fields);

        branch.IsHidden = false;
        Observer?.Added(index, branch.Parent);
        return index;
    }

    private static EntryState StateOf(Branch branch)
    {
        var open = branch.IsClosed ? EntryState.None : EntryState.Open;
        return branch.IsHidden ? open : open | EntryState.Continued;
    }
}
