using System.Runtime.CompilerServices;
using DebugTree.Activities;

namespace DebugTree.Recording;

/// <summary>Turns calls into entries of a tree's store, under its lock. It knows nothing of async flows.</summary>
internal sealed partial class Recorder(TreeStore tree)
{
    private long _lastHiddenId;

    /// <summary>Set once. It reads as null while the tree has no stream.</summary>
    public IRecordingObserver? Observer { get => field is { HasStreams: true } ? field : null; set; }

    /// <summary>Takes the nodes in place of the store. Set once, before anything is recorded.</summary>
    public INodeSink? Sink { get; set; }

    public bool IgnoresCaller => Observer is { IgnoresCaller: true };

    /// <summary>Adds a leaf or, given <paramref name="self"/>, an open branch. The hot path.</summary>
    /// <returns>Whether it was recorded.</returns>
    public bool Add(Branch? parent, ReadOnlySpan<char> label, Branch? self, NodeData? data)
    {
        if (Sink is { } sink)
            return sink.Add(parent, label, self, data);
        if (IgnoresCaller || !tree.TryEnter())
            return false;

        IAfterUnlockAction? afterUnlock = null;
        try
        {
            var store = tree.NodesWithRoom();
            var above = parent?.Depth >= MaxDepth ? Omitted : Locate(parent);
            afterUnlock = above == Omitted
                ? AddOmitted(parent!, label, self, data)
                : Append(store, above, parent, label, self, data);
        }
        finally
        {
            tree.Exit();
        }

        afterUnlock?.Run();
        return true;
    }

    /// <summary>Prepares a hidden branch. It gets its entry by being restated, when it is first needed.</summary>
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

        if (Sink is { } sink)
            sink.Close(branch);
        else
            CloseInStore(branch);
        if (branch.Depth > Ancestors.Most)
            ShortenClosedChain(branch);
    }

    /// <summary>Changes a branch's label, and its properties if any are given.</summary>
    public void Relabel(Branch branch, ReadOnlySpan<char> label, NodeData? properties)
    {
        if (Sink is { } sink)
        {
            branch.SetLabel(label, properties);
            sink.Relabel(branch, label, properties);
            return;
        }

        if (tree.IsLockedByCaller)
            return;

        using var _ = tree.Lock();
        branch.SetLabel(label, properties);

        var index = tree.Find(branch.Id);
        if (index == NodeStore.Top)
            return;

        tree.Nodes.SetLabel(index, label);
        if (properties is not null)
            tree.Nodes.ReplaceProperties(index, properties.Properties);
    }

    /// <summary>Nearly every call has a result, so this is a hot path too.</summary>
    public void SetResult(Branch branch, ReadOnlySpan<char> result)
    {
        if (Sink is { } sink)
        {
            sink.SetOutcome(branch, new OptionalFields { Result = result.ToString() });
            return;
        }

        if (IgnoresCaller || !tree.TryEnter())
            return;

        IAfterUnlockAction? afterUnlock = null;
        try
        {
            var store = tree.NodesWithRoom();
            var index = Locate(branch);
            if (index == Omitted)
                return;

            store.SetResult(index, result);
            if (Observer is { } observer)
            {
                observer.Returned(branch, result);
                afterUnlock = observer.Commit(index, branch);
            }
        }
        finally
        {
            tree.Exit();
        }

        afterUnlock?.Run();
    }

    public void SetReturnLine(Branch call, OptionalFields returned)
    {
        if (Sink is not null || IgnoresCaller || !tree.TryEnter())
            return;

        try
        {
            var index = tree.Find(call.Id);
            if (index == NodeStore.Top || tree.Nodes.FieldsOf(index) is not { } fields)
                return;

            var isAsOpened = call.Data is null && ReferenceEquals(fields, call.Fields);
            tree.Nodes.SetFields(index, isAsOpened ? returned : fields with { ReturnLine = returned.ReturnLine });
        }
        finally
        {
            tree.Exit();
        }
    }

    public void SetOutcome(Branch branch, OptionalFields outcome)
    {
        if (Sink is { } sink)
        {
            sink.SetOutcome(branch, outcome);
            return;
        }

        if (IgnoresCaller || tree.IsLockedByCaller)
            return;

        IAfterUnlockAction? afterUnlock;
        using (tree.Lock())
        {
            tree.NodesWithRoom();
            var index = Locate(branch);
            afterUnlock = index == Omitted ? SetOmittedOutcome(branch, outcome) : Amend(index, branch, outcome);
        }

        afterUnlock?.Run();
    }

    private long NextHiddenId() => Interlocked.Decrement(ref _lastHiddenId);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseInStore(Branch branch)
    {
        var needsEnd = branch.Data is { Timing.IsTimed: true } or { OpenedAt: not 0 };
        var end = needsEnd ? tree.Clock.Now() : 0;
        if (!tree.TryEnter())
            return;

        IAfterUnlockAction? afterUnlock = null;
        try
        {
            if (branch.IsClosed)
                return;

            branch.IsClosed = true;
            if (end != 0 && !branch.Data!.KeepsEnd)
                branch.Data.Timing.End = end;

            var index = tree.CloseEntry(branch);
            if (Observer is { } observer && !branch.IsHidden)
            {
                if (observer.WasWrittenAsOpen(branch) && index == NodeStore.Top)
                    index = AppendEnding(branch);
                afterUnlock = observer.Closed(branch, index);
            }
        }
        finally
        {
            tree.Exit();
        }

        if (branch.Data is { Publishes: true } data)
            ActivityPublisher.Stop(data.Activity!);
        afterUnlock?.Run();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IAfterUnlockAction? Append(
        NodeStore store, int above, Branch? parent, ReadOnlySpan<char> label, Branch? self, NodeData? data)
    {
        var index = store.Append(above, label, self is null ? EntryState.None : EntryState.Open);
        if (self is not null)
        {
            self.Id = store.NextId - 1;
            self.Label = store.PinLabel(index);
        }

        if (data is not null)
            store.SetData(index, data, data.Fields);
        else if (self?.Fields is { } shared)
            store.SetFields(index, shared);

        if (Observer is not { } observer)
            return null;

        observer.Added(index, parent);
        return observer.Commit(index, parent);
    }

    private IAfterUnlockAction? Amend(int index, Branch branch, OptionalFields outcome)
    {
        var store = tree.Nodes;
        if (outcome.Result is { } result)
            store.SetResult(index, result.AsSpan());

        var earlier = store.FieldsOf(index) ?? OptionalFields.None;
        store.SetFields(index, earlier.With(outcome with { Result = null }));
        Observer?.Amended(branch, outcome);
        return Observer?.Commit(index, branch);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Locate(Branch? branch)
    {
        if (branch is null)
            return NodeStore.Top;

        var index = tree.Find(branch.Id);
        return index != NodeStore.Top ? index : LocateMissing(branch);
    }
}
