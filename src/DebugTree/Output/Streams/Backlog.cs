using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>Takes top-level nodes out of the store for streams, and remembers what must outlive them. All under the recorder's lock.</summary>
internal sealed class Backlog(Recorder recorder)
{
    private const long TopId = 0;

    // Branches that are never closed would otherwise pile up here for ever.
    private const int MaxLastChildren = 1000;
    private const int MaxOverdue = 100_000;

    // Roots that were written for waiting too long. The mark moves to the branch at its next call, which ends the need for it here.
    private readonly HashSet<long> _overdue = [];
    private readonly Dictionary<long, (long Id, StoredText Label)> _lastChildren = [];

    /// <summary>The root above an entry if nothing from the entry upwards is open; otherwise <see cref="NodeStore.Top"/>.</summary>
    public static int RootIfFinished(NodeStore store, int index, bool evenIfOpen)
    {
        for (; index != NodeStore.Top && (evenIfOpen || !store[index].Is(EntryState.Open)); index = store[index].Parent)
        {
            if (store[index].Parent == NodeStore.Top)
                return index;
        }

        return NodeStore.Top;
    }

    public Parcel Take(NodeStore store, int root, long now, bool isWanted)
    {
        if (store[NodeStore.Top].LastChild == root)
            RememberLastChild(store, NodeStore.Top, TopId);

        // A large tree that has the store to itself leaves with it, and need not be made into objects.
        var takesStore = store.RootCount == 1 && store.End - store.RemovedCount > 1000;
        var nodes = isWanted && !takesStore ? new[] { new Recorded(store, now).Subtree(root) } : [];
        var (count, text) = (store.RemovedCount, store.RemovedTextLength);

        // Parents go before their children, while the children's ids can still be read.
        for (var index = root; index != NodeStore.Top; index = NextInSubtree(store, index, root))
        {
            if (store[index].Is(EntryState.Open) && store[index].LastChild != NodeStore.Top)
                RememberLastChild(store, index, store.IdOf(index));
            if (!takesStore)
                store.Remove(index);
        }

        if (!takesStore)
            return new Parcel(new Forest(nodes), null, store.RemovedCount - count, store.RemovedTextLength - text);

        recorder.Reset();
        return Parcel.Of(new Recorded(store, now, root));
    }

    public void MarkOverdue(long rootId)
    {
        if (_overdue.Count == MaxOverdue)
            _overdue.RemoveWhere(new HashSet<long>(_overdue.OrderBy(static id => Math.Abs(id)).Take(MaxOverdue / 2)).Contains);
        _overdue.Add(rootId);
    }

    public bool IsOverdue(Branch? branch) => branch?.Root is { } root && (root.IsOverdue |= _overdue.Remove(root.Id));

    public void Closed(Branch branch)
    {
        _lastChildren.Remove(branch.Id);
        if (_overdue.Count > 0 && branch.Parent is null or { IsClosed: true })
            IsOverdue(branch);
    }

    public bool TryGetLastChild(Branch? parent, out (long Id, StoredText Label) child) => _lastChildren.TryGetValue(parent?.Id ?? TopId, out child);

    public void ForgetLastChildren() => _lastChildren.Clear();

    private static int NextInSubtree(NodeStore store, int index, int root)
    {
        if (store[index].LastChild != NodeStore.Top)
            return store.FirstChild(index);

        while (index != root && index == store[store[index].Parent].LastChild)
            index = store[index].Parent;
        return index == root ? NodeStore.Top : store[index].Next;
    }

    private void RememberLastChild(NodeStore store, int parent, long parentId)
    {
        if (_lastChildren.Count == MaxLastChildren)
            _lastChildren.Clear();

        var last = store[parent].LastChild;
        _lastChildren[parentId] = (store.IdOf(last), store.LendLabel(last));
    }
}
