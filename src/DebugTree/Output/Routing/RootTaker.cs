using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>
/// Takes top-level nodes out of the store. It copies nothing large: a root is only marked as removed, and a queue's
/// thread then reads it where it is. All under the store's lock.
/// </summary>
internal sealed class RootTaker(TreeStore tree)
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

    /// <summary>The root above an entry if nothing from the entry upwards is open; otherwise <see cref="NodeStore.Top"/>.</summary>
    /// <param name="index">The entry, if there is one.</param>
    /// <param name="branch">Its branch, or its parent's.</param>
    public int RootIfFinished(int index, Branch? branch)
    {
        if (index == NodeStore.Top || Store[index].Is(EntryState.Open))
            return NodeStore.Top;

        // The way up is short among branches, whose long chains are cut, and may be very long among entries.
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

    /// <param name="root">The top-level entry.</param>
    /// <param name="now">The time, for the ages of open branches.</param>
    /// <param name="keepsStore">Whether the delivery must be read from the store, as <see cref="JobFilter"/> does.</param>
    /// <param name="leftOpen">Is told the ids of the outermost branches that are open.</param>
    /// <returns>A delivery whose store, if it has one, the caller holds.</returns>
    public Delivery Take(int root, long now, bool keepsStore, Action<long>? leftOpen = null)
    {
        var store = Store;
        var own = Remove(root, leftOpen, out var importance);
        var isCopied = !keepsStore && IsWorthCopying(store, own);
        var delivery = isCopied ? Copied(store, root, now, own) : Shared(store, root, now, own);
        delivery.Importance = importance;
        delivery.Duration = store.SpanOf(root).Duration;
        tree.CollectGarbage();
        return delivery;
    }

    /// <summary>Takes all the finished roots, and tells the ids of the others.</summary>
    public Delivery? TakeFinished(Action<long> isOpen)
    {
        if (tree.Current is not { LiveCount: > 0 } store)
            return null;

        tree.StopCompacting();
        var finished = new List<int>();
        var load = default(Load);
        var highest = Importance.Passing;
        foreach (var root in store.Roots())
        {
            if (store[root].Is(EntryState.Open))
            {
                isOpen(store.IdOf(root));
                continue;
            }

            finished.Add(root);
            load += Remove(root, leftOpen: null, out var importance);
            highest = importance > highest ? importance : highest;
        }

        if (finished.Count == 0)
            return null;

        var view = store.ViewOfRemoved();
        var recorded = new Recorded(view, 0);
        tree.CollectGarbage();
        return new Delivery(() => new Forest([.. finished.Select(recorded.Subtree)]), load)
        {
            Store = view,
            Importance = highest,
        };
    }

    public Remainder? TakeAll(long now) =>
        tree.TakeStore() is { LiveCount: > 0 } store ? new Remainder(tree, store, now) : null;

    public Remainder? CopyAll(long now) =>
        tree.Current is { LiveCount: > 0 } store ? new Remainder(tree, store.Copy(), now) : null;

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
    private static bool IsWorthCopying(NodeStore store, Load own)
    {
        if (own.Nodes > MaxNodesToCopy)
            return false;

        var newlyKeptAlive = SizeOf(store) - store.SizeShared;
        return newlyKeptAlive > SmallStoreSize + own.Text;
    }

    private static Delivery Copied(NodeStore store, int root, long now, Load own)
    {
        var node = new Recorded(store, now).Subtree(root);
        return new Delivery(new Forest([node]), own);
    }

    private static Delivery Shared(NodeStore store, int root, long now, Load own)
    {
        // It answers for all that it is the first to keep alive.
        var size = SizeOf(store);
        var load = own with { Text = Math.Max(own.Text, size - store.SizeShared) };
        store.SizeShared = size;

        var view = store.ViewOfRemoved();
        return new Delivery(new Forest(new Recorded(view, now, root)), load) { Store = view };
    }

    private Load Remove(int root, Action<long>? leftOpen, out Importance importance)
    {
        var store = Store;
        if (store[NodeStore.Top].LastChild == root)
            RememberLastChild(NodeStore.Top, TopId);

        var before = new Load(store.RemovedCount, store.RemovedTextLength);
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

        return new Load(store.RemovedCount, store.RemovedTextLength) - before;
    }

    private void RememberLastChild(int parent, long parentId)
    {
        if (_lastChildren.Count == MaxLastChildren)
            _lastChildren.Clear();

        var last = Store[parent].LastChild;
        if (!Store[last].Is(EntryState.DropNotice | EntryState.Gap | EntryState.DepthCount))
            _lastChildren[parentId] = (Store.IdOf(last), Store.LendLabel(last));
    }
}
