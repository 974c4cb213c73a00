using System.Diagnostics;
using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Output;
using DebugTree.Recording;

namespace DebugTree;

// Recording less than the program asks for, and what a stream's Keep needs in order to choose.
public sealed partial class TreeBuilder
{
    /// <summary>
    /// How many levels are recorded; null, the default, for all. Deeper branches and leaves are only counted, and
    /// evaluate no interpolated value. A failure or an exception among them still shows, beneath the count.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public int? MaxRecordedDepth
    {
        get => _recorder.MaxDepth == int.MaxValue ? null : _recorder.MaxDepth;
        set => _recorder.MaxDepth = Require.InRange(value, 1) ?? int.MaxValue;
    }

    /// <summary>Whether the calling flow's nodes are only counted. Without a limit, no AsyncLocal is read.</summary>
    internal bool IsAtDepthLimit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _recorder.MaxDepth != int.MaxValue && IsCurrentFrameAtDepthLimit();
    }

    internal bool IsDepthLimit(int depth) => depth >= _recorder.MaxDepth;

    internal void Discard(Branch branch)
    {
        try
        {
            _recorder.Discard(branch);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    /// <summary>For a branch whose label was not built, as the tree is disabled or at its depth limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScopedBranch OpenUnlabeled() => IsEnabled && IsAtDepthLimit ? OpenPastDepthLimit() : NoOpBranch();

    /// <summary>The same for a leaf.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUnlabeledLeaf()
    {
        if (IsEnabled && IsAtDepthLimit)
            Leaf(CurrentFrame, default);
    }

    // Inlined, these rare steps would enlarge the stack frame of every method that opens a branch.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsCurrentFrameAtDepthLimit() => IsDepthLimit(CurrentFrame?.Depth ?? 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ScopedBranch OpenPastDepthLimit() => Open(CurrentFrame, null, default, default);

    /// <summary>Times the branches that Keep may filter, and notes whether a root is a request.</summary>
    private NodeData? WithSpan(Branch? parent, NodeData? data, BranchOptions options)
    {
        var filtersTrees = _recorder.Observer is { FiltersTrees: true };
        if (parent is not null && !(filtersTrees && JobFilter.MayFilterChildrenOf(parent)))
            return data;

        var isRequest = (options & BranchOptions.NewRoot) != 0 || data?.Activity is { Kind: ActivityKind.Server };
        data ??= new NodeData();
        data.OpenedAt = Store.Clock.Now();
        data.IsRequest = parent is null && isRequest;
        return data;
    }
}
