using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

// Bounded memory, and handing the store to readers.
internal sealed partial class Recorder
{
    public const int DefaultMaxNodes = 1_000_000;
    private const long MaxText = 32_000_000;

    private int _maxNodes = DefaultMaxNodes;

    // The store may overshoot its limits, so that the cost of a compaction is spread over many nodes.
    // Readers compact first, and so never see the overshoot.
    private long _nodeCeiling = NodeCeiling(DefaultMaxNodes);
    private long _textCeiling = TextCeiling(MaxText);
    private Clock? _clock;

    public Clock Clock
    {
        get => _clock ?? Interlocked.CompareExchange(ref _clock, new Clock(TimeProvider.System), null) ?? _clock;
        set => _clock = value;
    }

    public int MaxNodes
    {
        get => _maxNodes;
        set
        {
            using var _ = Lock();
            _maxNodes = value;
            _nodeCeiling = NodeCeiling(value);
        }
    }

    /// <summary>The store as it is, for the holder of the lock; null if nothing was recorded.</summary>
    public NodeStore? Current => _store;

    /// <summary>The store within its limits and without garbage, for the holder of the lock; null if it is empty.</summary>
    public NodeStore? Tidy()
    {
        if (_store is { } store && (store.RemovedCount > 0 || store.End - 1 > _maxNodes || store.TextLength > MaxText))
            Compact();
        return _store is { End: > 1 } ? _store : null;
    }

    /// <summary>Starts afresh, for the holder of the lock. Whoever still has the old store owns it.</summary>
    public void Reset()
    {
        _nextId = _store?.NextId ?? _nextId;
        _store = null;
        SetCeilings(0, 0);
    }

    /// <summary>Lets go of what streams have taken, for the holder of the lock, once that outweighs what is left.</summary>
    public void CollectGarbage()
    {
        if (_store is not { RemovedCount: > 0 } store
            || ((2L * store.RemovedCount) - store.End < 256 && (2 * store.RemovedTextLength) - store.TextLength < 65_536))
        {
            return;
        }

        if (store.RemovedCount == store.End - 1)
            Reset();
        else
            Compact();
    }

    private static long NodeCeiling(long nodes) => nodes + (nodes / 2) + 64;

    private static long TextCeiling(long text) => text + (text / 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NodeStore StoreWithRoom()
    {
        var store = Store;
        return store.End < _nodeCeiling && store.TextLength < _textCeiling ? store : Compact();
    }

    private NodeStore Compact()
    {
        var old = Store;
        var store = _store = Compaction.Run(old, _maxNodes, MaxText);
        old.Recycle();
        SetCeilings(store.End, store.TextLength);
        return store;
    }

    // Open branches are never dropped, so what is left can itself be past the limits.
    private void SetCeilings(int nodes, long text)
    {
        _nodeCeiling = NodeCeiling(Math.Max(nodes, _maxNodes));
        _textCeiling = TextCeiling(Math.Max(text, MaxText));
    }
}
