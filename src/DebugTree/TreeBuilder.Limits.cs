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
    /// evaluate no hole. A failure or an exception among them still shows, beneath the count.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public int? MaxRecordedDepth
    {
        get => _recorder.MaxDepth == int.MaxValue ? null : _recorder.MaxDepth;
        set => _recorder.MaxDepth = Require.InRange(value, 1) ?? int.MaxValue;
    }

    /// <summary>Whether what the calling flow adds is only counted. Without a limit, the position is not read.</summary>
    internal bool IsAtDepthLimit
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _recorder.MaxDepth != int.MaxValue && IsDepthLimit(Here?.Depth ?? 0);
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
            Fault.Absorb(error);
        }
    }

    /// <summary>For a branch whose interpolated label was not built, since the tree is disabled or at its depth limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScopedBranch OpenUnlabeled() =>
        IsEnabled && IsAtDepthLimit ? Open(Here, null, default, default) : Absent();

    /// <summary>The same for a leaf.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUnlabeledLeaf()
    {
        if (IsEnabled && IsAtDepthLimit)
            Leaf(Here, default);
    }

    /// <summary>Notes when a root was opened and whether it is a request, and times the branches that Keep may judge.</summary>
    private NodeData? WithSpan(Branch? parent, NodeData? data, BranchOptions options)
    {
        var judgesTrees = _recorder.Observer is { JudgesTrees: true };
        if (parent is not null && !(judgesTrees && JobFilter.MayJudgeChildrenOf(parent)))
            return data;

        var isRequest = (options & BranchOptions.NewRoot) != 0 || data?.Activity is { Kind: ActivityKind.Server };
        data ??= new NodeData();
        data.OpenedAt = Store.Clock.Now();
        data.IsRequest = parent is null && isRequest;
        return data;
    }
}
