using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;

namespace DebugTree.Recording;

// Bounded memory: when compactions start, and how the calls share their work.
internal sealed partial class TreeStore
{
    private const int StepsInASlice = 2048;

    // Enough garbage to fill pooled chunks, so that a busy stream allocates next to none.
    private const int GarbageNodes = 2000;
    private const int GarbageText = 200_000;

    // The store may exceed its limits up to these ceilings, which spreads a compaction's cost over many nodes. Readers
    // compact what they get, so they never see that. Both are zero during a compaction.
    private long _nodeCeiling = NodeCeiling(StoreLimits.DefaultMaxNodes);
    private long _textCeiling = TextCeiling(StoreLimits.MaxText);

    private Compaction? _compaction;
    private long _sizeAtLastSlice;
    private LeakState _leak;

    /// <summary>A leak is seen under the lock, and reported once outside it.</summary>
    private enum LeakState
    {
        None,
        Seen,
        Reported,
    }

    public StoreLimits Limits { get; private set; } = new(StoreLimits.DefaultMaxNodes);

    public bool HasUnreportedLeak => _leak == LeakState.Seen;

    public void SetMaxNodes(int maxNodes)
    {
        using var _ = Lock();
        Limits = new StoreLimits(maxNodes);
        Use(_store, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeStore NodesWithRoom()
    {
        var store = Nodes;
        return store.End < _nodeCeiling && store.TextLength < _textCeiling ? store : CompactALittle();
    }

    /// <summary>The same entry, or <see cref="NodeStore.Top"/> if the compaction that is under way drops it.</summary>
    public int Claim(int index)
    {
        if (index == NodeStore.Top || _compaction is null)
            return index;
        return _compaction.TryClaim(index) ? index : NodeStore.Top;
    }

    /// <summary>Brings a taken store within the limits, and removes its garbage. Called outside the lock.</summary>
    /// <returns>The store itself, or a copy that the caller holds.</returns>
    public NodeStore Compacted(NodeStore store)
    {
        if (store.RemovedCount == 0 && Limits.Allow(store))
            return store;

        var compaction = new Compaction(store, Limits);
        var compacted = compaction.Advance(long.MaxValue)!;
        if (compaction.DropsOpenBranches)
            ReportLeak();
        return compacted;
    }

    /// <summary>Frees the entries that streams have taken, once they outweigh the rest.</summary>
    public void CollectGarbage()
    {
        if (_store is not { RemovedCount: > 0 } store)
            return;

        var nodesGained = store.RemovedCount - store.LiveCount;
        var textGained = store.RemovedTextLength - store.LiveTextLength;
        if (nodesGained < GarbageNodes && textGained < GarbageText)
            return;

        if (store.LiveCount == 0)
            TakeStore()!.ReleaseSoon();
        else if (_compaction is null)
            CompactALittle();
    }

    /// <summary>Reports once that branches seem to leak. Called outside the lock.</summary>
    public void ReportLeak()
    {
        if (_leak == LeakState.Reported)
            return;

        using (Lock())
        {
            if (_leak == LeakState.Reported)
                return;
            _leak = LeakState.Reported;
        }

        TreeDiagnostics.ReportLoss(LossKind.Leak, new InvalidOperationException(
            "Branches seem to leak, so the middle of their chain is let go. "
            + "Dispose each branch and scope, and start work that schedules its own successor inside Detach()."));
    }

    private static long NodeCeiling(long nodes) => nodes + (nodes / 2) + 64;

    private static long TextCeiling(long text) => text + (text / 4);

    private static long SizeOf(NodeStore store) => (4L * store.End) + (store.TextLength / 2);

    private NodeStore CompactALittle()
    {
        var old = Nodes;
        var growth = _compaction is null ? 0 : SizeOf(old) - _sizeAtLastSlice;

        // If the slice throws, the compaction is given up with it.
        var compaction = _compaction ?? new Compaction(old, Limits);
        _compaction = null;
        _sizeAtLastSlice = SizeOf(old);

        // A slice copies more than was added since the last one, so the copy always catches up.
        if (compaction.Advance(StepsInASlice + Math.Max(0, growth)) is not { } copy)
        {
            _compaction = compaction;
            _nodeCeiling = 0;
            _textCeiling = 0;
            return old;
        }

        if (compaction.DropsOpenBranches && _leak == LeakState.None)
            _leak = LeakState.Seen;
        Use(copy, copy.LiveCount, copy.LiveTextLength);
        old.ReleaseSoon();
        return copy;
    }

    /// <summary>Makes a store current. What a compaction had to keep may itself exceed the limits.</summary>
    private void Use(NodeStore? store, int nodesKept, long textKept)
    {
        _store = store;
        _compaction = null;
        _nodeCeiling = NodeCeiling(Math.Max(nodesKept, Limits.MaxNodes));
        _textCeiling = TextCeiling(Math.Max(textKept, StoreLimits.MaxText));
    }
}
