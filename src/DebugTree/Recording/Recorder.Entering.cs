namespace DebugTree.Recording;

// Opens a node that is already recorded as a branch, whether it is still in the store or only in the stream.
internal sealed partial class Recorder
{
    /// <summary>Makes <paramref name="branch"/> stand for its parent's last child; false if there is none.</summary>
    public bool TryEnterLastChild(Branch branch, in Timing now)
    {
        if (tree.IsLockedByCaller)
            return false;

        using var _ = tree.Lock();
        var store = tree.Nodes;
        var index = FindLastChild(branch.Parent);
        if (index == NodeStore.Top)
            return TryEnterStreamedChild(branch, now);

        branch.Id = store.IdOf(index);
        branch.Label = store.PinLabel(index);
        branch.IsClosed = store[index].Is(EntryState.Open);
        store[index].State |= EntryState.Open;
        if (store.TimingOf(index).Start != 0)
        {
            ref var timing = ref store.TimingSlot(index);
            timing.IsTimed |= now.IsTimed;
            branch.Data = new NodeData { Timing = timing };
        }

        return true;
    }

    private int FindLastChild(Branch? parent)
    {
        var parentIndex = parent is null ? NodeStore.Top : tree.Find(parent.Id);
        if (parent is not null && parentIndex == NodeStore.Top)
            return NodeStore.Top;

        var store = tree.Nodes;
        if (parent is not null && store[store[parentIndex].LastChild].Is(EntryState.Removed))
            store.UnlinkGarbage(parentIndex);

        var index = store[parentIndex].LastChild;
        var isNode = !store[index].Is(EntryState.Unreachable | EntryState.Gap | EntryState.DepthCount);
        return isNode ? tree.Claim(index) : NodeStore.Top;
    }

    private bool TryEnterStreamedChild(Branch branch, in Timing now)
    {
        if (Observer is null || !Observer.TryGetStreamedLastChild(branch.Parent, out var id, out var label))
            return false;

        branch.Id = id;
        branch.Label = label;
        branch.Data = now.Start == 0 ? null : new NodeData { Timing = now };
        return true;
    }
}
