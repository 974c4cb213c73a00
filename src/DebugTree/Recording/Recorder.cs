using System.Runtime.CompilerServices;
using DebugTree.Activities;

namespace DebugTree.Recording;

/// <summary>A tree's content: turns calls into entries, under one lock. It knows nothing of async flows.</summary>
internal sealed partial class Recorder
{
    private SpinGate _gate;
    private NodeStore? _store;
    private long _nextId = 1;
    private long _lastHiddenId;
    private Clock? _clock;

    public Clock Clock
    {
        get => _clock ?? Interlocked.CompareExchange(ref _clock, new Clock(TimeProvider.System), null) ?? _clock;
        set => _clock = value;
    }

    public IRecordingObserver? Observer { get; set; }

    public bool IgnoresCaller => Observer is { IgnoresCaller: true };

    /// <summary>True in a first-chance exception handler that runs because of a failure under the lock.</summary>
    public bool IsLockedByCaller => _gate.IsHeldByCaller;

    private NodeStore Store => _store ??= new NodeStore(_nextId);

    /// <summary>Adds a leaf or, given <paramref name="self"/>, an open branch. The hot path.</summary>
    /// <returns>Whether it was recorded.</returns>
    public bool Add(Branch? parent, ReadOnlySpan<char> label, Branch? self, NodeData? data)
    {
        if (IgnoresCaller || !_gate.TryEnter())
            return false;

        IFollowUp? followUp = null;
        try
        {
            var store = StoreWithRoom();
            var above = parent?.Depth >= MaxDepth ? Omitted : Locate(parent);
            followUp = above == Omitted
                ? AddOmitted(parent!, label, self, data)
                : Append(store, above, parent, label, self, data);
        }
        finally
        {
            _gate.Exit();
        }

        followUp?.Run();
        return true;
    }

    /// <summary>Prepares a branch without an entry. It gets one the way a flushed branch does, when it is first needed.</summary>
    public void Hide(Branch branch, ReadOnlySpan<char> label)
    {
        branch.Id = NextHiddenId();
        branch.Label = StoredText.Copy(label);
        branch.IsHidden = true;
    }

    public void Close(Branch branch)
    {
        branch.ForgetContexts();
        if (branch.IsClosed)
            return;

        var needsEnd = branch.Data is { Timing.IsTimed: true } or { OpenedAt: not 0 };
        var end = needsEnd ? Clock.Now() : 0;
        if (!_gate.TryEnter())
            return;

        IFollowUp? followUp = null;
        try
        {
            if (branch.IsClosed)
                return;

            branch.IsClosed = true;
            if (end != 0)
                branch.Data!.Timing.End = end;

            var index = Find(branch.Id);
            CloseEntry(branch, index);
            if (index == NodeStore.Top && _storesLent > 0 && !branch.IsHidden)
                NoteClosedWhileLent(branch);
            if (Observer is { } observer && !branch.IsHidden)
                followUp = observer.Closed(branch, index);
        }
        finally
        {
            _gate.Exit();
        }

        if (branch.Data is { Publishes: true } data)
            ActivityPublisher.Stop(data.Activity!);
        followUp?.Run();
        if (branch.Depth > Ancestors.Most)
            ShortenClosedChain(branch);
    }

    /// <summary>Changes a branch's label and, given any, its properties: in its entry if it has one, and wherever it is restated.</summary>
    public void Relabel(Branch branch, ReadOnlySpan<char> label, NodeData? properties)
    {
        if (IsLockedByCaller)
            return;

        using var _ = Lock();
        branch.Label = StoredText.Copy(label);
        if (properties is not null)
        {
            branch.Data ??= new NodeData();
            branch.Data.TakePropertiesOf(properties);
        }

        var index = Find(branch.Id);
        if (index == NodeStore.Top)
            return;

        _store!.SetLabel(index, label);
        if (properties is not null)
            _store.ReplaceProperties(index, properties.Properties);
    }

    /// <summary>Nearly every call has a result, so this is a hot path too.</summary>
    public void SetResult(Branch branch, ReadOnlySpan<char> result)
    {
        if (IgnoresCaller || !_gate.TryEnter())
            return;

        IFollowUp? followUp = null;
        try
        {
            var store = StoreWithRoom();
            var index = Locate(branch);
            if (index == Omitted)
                return;

            store.SetResult(index, result);
            if (Observer is { } observer)
            {
                observer.Returned(branch, result);
                followUp = observer.Commit(index, branch);
            }
        }
        finally
        {
            _gate.Exit();
        }

        followUp?.Run();
    }

    public void SetOutcome(Branch branch, Extras outcome)
    {
        if (IgnoresCaller || IsLockedByCaller)
            return;

        IFollowUp? followUp;
        using (Lock())
        {
            StoreWithRoom();
            var index = Locate(branch);
            followUp = index == Omitted ? SetOmittedOutcome(branch, outcome) : Amend(index, branch, outcome);
        }

        followUp?.Run();
    }

    /// <summary>Makes <paramref name="branch"/> stand for its parent's last child; false if there is none.</summary>
    public bool TryEnterLastChild(Branch branch, in Timing now)
    {
        if (IsLockedByCaller)
            return false;

        using var _ = Lock();
        var store = Store;
        var index = FindLastChild(branch.Parent);
        if (index == NodeStore.Top)
            return TryEnterStreamedChild(branch, now);

        branch.Id = store.IdOf(index);
        branch.Label = store.LendLabel(index);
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

    /// <summary>The entry of a node, which the holder of the lock may then change; <see cref="NodeStore.Top"/> if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(long id)
    {
        var index = _store?.Find(id) ?? NodeStore.Top;
        return _compaction is null ? index : Claim(index);
    }

    /// <exception cref="InvalidOperationException">The caller holds it already.</exception>
    public Hold Lock()
    {
        if (!_gate.TryEnter())
        {
            throw new InvalidOperationException(
                "A tree cannot be used while it handles a failure of its own on the same thread.");
        }

        return new Hold(this);
    }

    private long NextHiddenId() => Interlocked.Decrement(ref _lastHiddenId);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IFollowUp? Append(
        NodeStore store, int above, Branch? parent, ReadOnlySpan<char> label, Branch? self, NodeData? data)
    {
        var index = store.Append(above, label, self is null ? EntryState.None : EntryState.Open);
        if (self is not null)
        {
            self.Id = store.NextId - 1;
            self.Label = store.LendLabel(index);
        }

        if (data is not null)
            store.SetData(index, data, data.Extras);
        else if (self?.Extras is { } shared)
            store.SetExtras(index, shared);

        if (Observer is not { } observer)
            return null;

        observer.Added(index, parent);
        return observer.Commit(index, parent);
    }

    private IFollowUp? Amend(int index, Branch branch, Extras outcome)
    {
        var store = Store;
        if (outcome.Result is { } result)
            store.SetResult(index, result.AsSpan());

        var earlier = store.ExtrasOf(index) ?? Extras.None;
        store.SetExtras(index, earlier.With(outcome with { Result = null }));
        Observer?.Amended(branch, outcome);
        return Observer?.Commit(index, branch);
    }

    /// <summary>The same entry, or <see cref="NodeStore.Top"/> if the compaction that is under way drops it.</summary>
    private int Claim(int index)
    {
        if (index == NodeStore.Top || _compaction is null)
            return index;
        return _compaction.TryClaim(index) ? index : NodeStore.Top;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Locate(Branch? branch)
    {
        if (branch is null)
            return NodeStore.Top;

        var index = Find(branch.Id);
        return index != NodeStore.Top ? index : LocateMissing(branch);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseEntry(Branch branch, int index)
    {
        if (index == NodeStore.Top)
            return;

        _store![index].State &= ~EntryState.Open;
        if (branch.Data is not { } data)
            return;

        if (data.Timing.IsTimed)
            _store.TimingSlot(index).End = data.Timing.End;
        if (data.OpenedAt != 0)
            _store.SetSpan(index, data.Span);
    }

    private int FindLastChild(Branch? parent)
    {
        var parentIndex = parent is null ? NodeStore.Top : Find(parent.Id);
        if (parent is not null && parentIndex == NodeStore.Top)
            return NodeStore.Top;

        var store = Store;
        if (parent is not null && store[store[parentIndex].LastChild].Is(EntryState.Removed))
            store.UnlinkGarbage(parentIndex);

        var index = store[parentIndex].LastChild;
        var isNode = !store[index].Is(EntryState.Unreachable | EntryState.Gap | EntryState.DepthCount);
        return isNode ? Claim(index) : NodeStore.Top;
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

    /// <summary>The lock, for a <c>using</c> off the hot path.</summary>
    public readonly ref struct Hold(Recorder recorder)
    {
        public void Dispose() => recorder._gate.Exit();
    }
}
