using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>
/// Takes top-level nodes out of the store. It copies nothing large: a root is only marked as removed, and a queue's
/// thread then reads it where it is. All under the store's lock.
/// </summary>
internal sealed class RootExtractor(TreeStore tree)
{
    private const long TopId = 0;

    // Branches that are never closed would otherwise pile up here for ever.
    private const int MaxLastChildren = 1000;

    // A root of more nodes takes too long to make into objects under the lock.
    private const int MaxNodesToCopy = 1000;

    // An entry with its share of the columns, as so many characters.
    private const int EntrySize = 24;
    private const int SmallStoreSize = 512 * 1024;

    private readonly Dictionary<long, (long Id, StoredText Label)> _lastChildren = [];
    private readonly List<int> _open = [];

    private NodeStore Store => tree.Current!;

    /// <summary>An entry's root, if nothing up to there is open; otherwise <see cref="NodeStore.Top"/>.</summary>
    /// <param name="index">The entry, if there is one.</param>
    /// <param name="branch">Its branch, or its parent's.</param>
    public int RootIfFinished(int index, Branch? branch)
    {
        if (index == NodeStore.Top || Store[index].Is(EntryState.Open))
            return NodeStore.Top;

        // Check the branches first. Their chains are kept short, while the path through the entries may be very long.
        for (var above = branch; above is not null; above = above.Parent)
        {
            if (!above.IsClosed && tree.Find(above.Id) != NodeStore.Top)
                return NodeStore.Top;
        }

        var store = Store;
        while (!store[index].Is(EntryState.Open))
        {
            var parent = store[index].Parent;
            if (parent == NodeStore.Top)
                return index;
            index = parent;
        }

        return NodeStore.Top;
    }

    /// <param name="now">The time, for the ages of open branches.</param>
    /// <param name="keepsStore">Whether the item must stay in the store, as <see cref="JobFilter"/> needs.</param>
    /// <param name="leftOpen">Gets the ids of the outermost branches that are open.</param>
    /// <returns>An item whose store, if it has one, the caller holds.</returns>
    public OutputItem Take(int root, long now, bool keepsStore, Action<long>? leftOpen = null)
    {
        var store = Store;
        var own = Remove(root, leftOpen, out var importance);
        var isCopied = !keepsStore && IsWorthCopying(store, own);
        var item = isCopied ? Copied(store, root, now, own) : Shared(store, root, now, own);
        item.Importance = importance;
        item.Duration = store.SpanOf(root).Duration;
        tree.CollectGarbage();
        return item;
    }

    /// <summary>Takes all the finished roots, and passes the ids of the others to a callback.</summary>
    public OutputItem? TakeFinished(Action<long> isOpen)
    {
        if (tree.Current is not { LiveCount: > 0 } store)
            return null;

        tree.StopCompacting();
        var finished = new List<int>();
        var size = default(QueueSize);
        var highest = Importance.Passing;
        foreach (var root in store.Roots())
        {
            if (store[root].Is(EntryState.Open))
            {
                isOpen(store.IdOf(root));
                continue;
            }

            finished.Add(root);
            size += Remove(root, leftOpen: null, out var importance);
            highest = importance > highest ? importance : highest;
        }

        if (finished.Count == 0)
            return null;

        var view = store.ViewOfRemoved();
        var reader = new StoreReader(view, 0);
        tree.CollectGarbage();
        return new OutputItem(() => new Forest([.. finished.Select(reader.Subtree)]), size)
        {
            Store = view,
            Importance = highest,
        };
    }

    public StoreSnapshot? TakeAll(long now) =>
        tree.TakeStore() is { LiveCount: > 0 } store ? new StoreSnapshot(tree, store, now) : null;

    public StoreSnapshot? CopyAll(long now) =>
        tree.Current is { LiveCount: > 0 } store ? new StoreSnapshot(tree, store.Copy(), now) : null;

    public void Closed(Branch branch) => _lastChildren.Remove(branch.Id);

    public bool TryGetLastChild(Branch? parent, out long id, out StoredText label)
    {
        var isKnown = _lastChildren.TryGetValue(parent?.Id ?? TopId, out var child);
        (id, label) = child;
        return isKnown;
    }

    public void ForgetLastChildren() => _lastChildren.Clear();

    private static long SizeOf(NodeStore store) => store.TextLength + ((long)EntrySize * store.End);

    // A small root must not keep a large store alive while it waits for a writer.
    private static bool IsWorthCopying(NodeStore store, QueueSize own)
    {
        if (own.Nodes > MaxNodesToCopy)
            return false;

        var newlyKeptAlive = SizeOf(store) - store.SizeShared;
        return newlyKeptAlive > SmallStoreSize + own.Text;
    }

    private static OutputItem Copied(NodeStore store, int root, long now, QueueSize own)
    {
        var node = new StoreReader(store, now).Subtree(root);
        return new OutputItem(new Forest([node]), own);
    }

    private static OutputItem Shared(NodeStore store, int root, long now, QueueSize own)
    {
        // The item's size includes all that no earlier item keeps alive.
        var storeSize = SizeOf(store);
        var size = own with { Text = Math.Max(own.Text, storeSize - store.SizeShared) };
        store.SizeShared = storeSize;

        var view = store.ViewOfRemoved();
        return new OutputItem(new Forest(new StoreReader(view, now, root)), size) { Store = view };
    }

    private QueueSize Remove(int root, Action<long>? leftOpen, out Importance importance)
    {
        var store = Store;
        if (store[NodeStore.Top].LastChild == root)
            RememberLastChild(NodeStore.Top, TopId);

        var before = new QueueSize(store.RemovedCount, store.RemovedTextLength);
        _open.Clear();
        importance = tree.RemoveTree(root, _open);
        for (var i = 0; i < _open.Count; i++)
        {
            var index = _open[i];
            if (!store[store[index].Parent].Is(EntryState.Open))
                leftOpen?.Invoke(store.IdOf(index));
            if (store[index].LastChild != NodeStore.Top && _open.Count - i <= MaxLastChildren)
                RememberLastChild(index, store.IdOf(index));
        }

        return new QueueSize(store.RemovedCount, store.RemovedTextLength) - before;
    }

    private void RememberLastChild(int parent, long parentId)
    {
        if (_lastChildren.Count == MaxLastChildren)
            _lastChildren.Clear();

        var last = Store[parent].LastChild;
        if (!Store[last].Is(EntryState.DropNotice | EntryState.Gap | EntryState.DepthCount))
            _lastChildren[parentId] = (Store.IdOf(last), Store.PinLabel(last));
    }
}
