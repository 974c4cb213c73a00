using System.Runtime.CompilerServices;

namespace DebugTree.Recording;

/// <summary>A tree's content: turns calls into entries, under one lock. It knows nothing of async flows.</summary>
internal sealed partial class Recorder
{
    private SpinGate _gate;
    private NodeStore? _store;
    private long _nextId = 1;
    private long _lastHiddenId;

    public IRecordingObserver? Observer { get; set; }

    public bool IgnoresCaller => Observer is { IgnoresCaller: true };

    private NodeStore Store => _store ??= new NodeStore(_nextId);

    /// <summary>Adds a leaf or, given <paramref name="self"/>, an open branch. The hot path.</summary>
    /// <returns>Whether it was recorded.</returns>
    public bool Add(Branch? parent, ReadOnlySpan<char> label, Branch? self, NodeData? data)
    {
        if (IgnoresCaller)
            return false;

        IRecordingObserver? observer;
        var deliver = false;
        _gate.Enter();
        try
        {
            var store = StoreWithRoom();
            var index = store.Append(Locate(store, parent), label, self is null ? EntryState.None : EntryState.Open);
            if (self is not null)
            {
                self.Id = store.NextId - 1;
                self.Label = store.LendLabel(index);
            }

            if (data is not null)
                store.SetData(index, data, data.Extras);

            if ((observer = Observer) is not null)
            {
                observer.Added(store, index, parent);
                deliver = Commit(observer, index, parent);
            }
        }
        finally
        {
            _gate.Exit();
        }

        if (deliver)
            observer!.Deliver();
        return true;
    }

    /// <summary>Prepares a branch without an entry. It gets one the way a flushed branch does, when it is first needed.</summary>
    public void Hide(Branch branch, ReadOnlySpan<char> label)
    {
        branch.Id = Interlocked.Decrement(ref _lastHiddenId);
        branch.Label = StoredText.Copy(label);
        branch.IsHidden = true;
    }

    public void Close(Branch branch)
    {
        if (branch.IsClosed)
            return;

        var end = branch.Data is { Timing.IsTimed: true } ? Clock.Now() : 0;
        IRecordingObserver? observer;
        var deliver = false;
        _gate.Enter();
        try
        {
            if (branch.IsClosed)
                return;

            branch.IsClosed = true;
            var store = _store;
            var index = store?.Find(branch.Id) ?? NodeStore.Top;
            if (index != NodeStore.Top)
                store![index].State &= ~EntryState.Open;
            if (end != 0)
                StampEnd(branch, index, end);

            if ((observer = Observer) is not null && !branch.IsHidden)
            {
                observer.Closed(branch);
                deliver = Commit(observer, index, branch);
            }
        }
        finally
        {
            _gate.Exit();
        }

        if (branch.Data is { Publishes: true } data)
            ActivityPublisher.Stop(data.Activity!);
        if (deliver)
            observer!.Deliver();
    }

    /// <summary>Changes the label of a branch's entry, if it still has one.</summary>
    public void Relabel(Branch branch, ReadOnlySpan<char> label)
    {
        using var _ = Lock();
        if (_store?.Find(branch.Id) is { } index and not NodeStore.Top && !label.SequenceEqual(_store.Label(index).Span))
            _store.SetLabel(index, label);
    }

    public void SetOutcome(Branch branch, Extras outcome)
    {
        if (IgnoresCaller)
            return;

        IRecordingObserver? observer;
        bool deliver;
        using (Lock())
        {
            var store = StoreWithRoom();
            var index = Locate(store, branch);
            store.SetExtras(index, (store.ExtrasOf(index) ?? Extras.None).With(outcome));
            observer = Observer;
            observer?.Amended(branch, outcome);
            deliver = observer is not null && Commit(observer, index, branch);
        }

        if (deliver)
            observer!.Deliver();
    }

    /// <summary>Makes <paramref name="branch"/> stand for its parent's last child; false if there is none.</summary>
    public bool TryEnterLastChild(Branch branch, in Timing now)
    {
        using var _ = Lock();
        var store = Store;
        var parent = branch.Parent;
        var parentIndex = parent is null ? NodeStore.Top : store.Find(parent.Id);
        var index = parent is not null && parentIndex == NodeStore.Top ? NodeStore.Top : store[parentIndex].LastChild;
        if (index == NodeStore.Top || store[index].Is(EntryState.Removed | EntryState.DropNotice))
        {
            if (Observer is null || !Observer.TryGetStreamedLastChild(parent, out var id, out var label))
                return false;

            (branch.Id, branch.Label) = (id, label);
            branch.Data = now.Start == 0 ? null : new NodeData { Timing = now };
            return true;
        }

        (branch.Id, branch.Label) = (store.IdOf(index), store.LendLabel(index));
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

    public Hold Lock()
    {
        _gate.Enter();
        return new Hold(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Locate(NodeStore store, Branch? branch) =>
        branch is null ? NodeStore.Top : store.Find(branch.Id) is var index and not NodeStore.Top ? index : Restate(store, branch);

    /// <summary>Gives entries to a branch and to those of its ancestors that the store lacks.</summary>
    private int Restate(NodeStore store, Branch branch)
    {
        var missing = new Stack<Branch>();
        var index = NodeStore.Top;
        for (var next = branch; next is not null && (index = store.Find(next.Id)) == NodeStore.Top; next = next.Parent)
            missing.Push(next);

        foreach (var next in missing)
        {
            var state = (next.IsClosed ? EntryState.None : EntryState.Open) | (next.IsHidden ? EntryState.None : EntryState.Continued);
            index = store.Append(index, next.Label.Span, state);

            // A restated line repeats what identifies the branch, but not an exception that was already shown.
            var extras = next.Data?.Extras ?? Extras.None;
            extras = next.IsHidden ? extras with { Origin = next.Id } : extras with { Origin = next.Id, Exception = null };
            store.SetData(index, next.Data ?? new NodeData(), extras);
            next.IsHidden = false;
            Observer?.Added(store, index, next.Parent);
        }

        return index;
    }

    private void StampEnd(Branch branch, int index, long end)
    {
        branch.Data!.Timing.End = end;
        if (index != NodeStore.Top)
            _store!.TimingSlot(index).End = end;
    }

    private bool Commit(IRecordingObserver observer, int index, Branch? branch)
    {
        var deliver = observer.Commit(_store, index, branch);
        CollectGarbage();
        return deliver;
    }

    /// <summary>The lock, for a <c>using</c> off the hot path.</summary>
    public readonly ref struct Hold(Recorder recorder)
    {
        public void Dispose() => recorder._gate.Exit();
    }
}
