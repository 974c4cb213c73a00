namespace DebugTree.Recording;

// Nodes that get no entry: those past the depth limit, and those in a discarded branch. A failure always gets one.
internal sealed partial class Recorder
{
    /// <summary>In place of an index, for a branch that is only counted or was discarded.</summary>
    private const int Omitted = -1;

    private const string NoLabel = "(not recorded)";

    private static readonly StoredText CountedLabel = StoredText.Copy(NoLabel.AsSpan());

    private bool _hasDiscarded;

    public int MaxDepth { get; set; } = int.MaxValue;

    /// <summary>Removes a branch's subtree, unless that has a failure or an exception, or is written.</summary>
    public void Discard(Branch branch)
    {
        if (IgnoresCaller || tree.IsLockedByCaller)
            return;

        IAfterUnlockAction? afterUnlock = null;
        using (tree.Lock())
        {
            var index = tree.Find(branch.Id);
            var canGo = index == NodeStore.Top ? branch.IsHidden && AnchorOf(branch) is null : CanDiscard(index);
            if (!canGo)
                return;

            MarkDiscarded(branch);
            if (index == NodeStore.Top)
                return;

            var parent = tree.Nodes[index].Parent;
            tree.RemoveTree(index, open: null);
            afterUnlock = Observer?.Discarded(branch, parent);
            tree.CollectGarbage();
        }

        afterUnlock?.Run();
    }

    private static bool MustShow(NodeData? data) =>
        data is { Level: >= TreeLevel.Error } or { Fields: { IsFailed: true } or { Exception: not null } };

    private bool CanDiscard(int index) =>
        Observer is not { HasLiveStream: true }
        && !tree.Nodes[index].Is(EntryState.Continued)
        && !tree.Nodes.HasFailureOrException(index);

    // It becomes a hidden branch, so its end is not written, and a later failure can restate it.
    private void MarkDiscarded(Branch branch)
    {
        branch.Data ??= new NodeData();
        branch.Data.IsDiscarded = true;
        branch.IsHidden = true;
        _hasDiscarded = true;
    }

    private int LocateMissing(Branch branch) =>
        AnchorOf(branch) is not null || IsDiscarded(branch) ? Omitted : Restate(branch);

    private bool IsDiscarded(Branch branch)
    {
        if (!_hasDiscarded)
            return false;

        for (var next = branch; next is not null && tree.Find(next.Id) == NodeStore.Top; next = next.Parent)
        {
            if (next.Data is { IsDiscarded: true })
                return true;
        }

        return false;
    }

    /// <summary>The entry of a branch that has a failure to show, even if it was discarded.</summary>
    private int Revive(Branch branch)
    {
        for (var next = branch; next is not null && tree.Find(next.Id) == NodeStore.Top; next = next.Parent)
            next.Data?.IsDiscarded = false;
        return tree.Find(branch.Id) is not NodeStore.Top and var index ? index : Restate(branch);
    }

    /// <summary>For a branch that is only counted, the ancestor that has the count; otherwise null.</summary>
    private Branch? AnchorOf(Branch branch)
    {
        var next = branch;
        while (next.Fields?.CountedUnder is null && next.IsHidden && next.Depth > MaxDepth)
            next = next.Parent!;
        return next.Fields?.CountedUnder ?? (next == branch ? null : next);
    }

    private IAfterUnlockAction? AddOmitted(Branch parent, ReadOnlySpan<char> label, Branch? self, NodeData? data)
    {
        var anchor = AnchorOf(parent) ?? (parent.Depth >= MaxDepth ? parent : null);
        if (anchor is null)
            return AddInDiscarded(parent, label, self, data);

        var afterUnlock = MustShow(data) ? AddDeepFailure(anchor, label, data!, count: 1) : Count(anchor);
        if (self is not null)
            MarkCounted(self, parent, anchor);
        return afterUnlock;
    }

    private IAfterUnlockAction? AddInDiscarded(Branch parent, ReadOnlySpan<char> label, Branch? self, NodeData? data)
    {
        if (MustShow(data))
            return Append(tree.Nodes, Revive(parent), parent, label, self, data);

        if (self is not null)
        {
            Hide(self, label);
            MarkDiscarded(self);
        }

        return null;
    }

    private void MarkCounted(Branch branch, Branch parent, Branch anchor)
    {
        branch.Id = NextHiddenId();
        branch.Label = CountedLabel;
        branch.IsHidden = true;

        // A recursion shares one object.
        var isCall = branch.Fields is { IsCall: true };
        var fields = parent.Fields;
        if (fields?.CountedUnder != anchor || fields.IsCall != isCall)
            fields = new OptionalFields { CountedUnder = anchor, IsCall = isCall };

        if (branch.Data is { } data)
            data.Fields = fields;
        else
            branch.Fields = fields;
    }

    private IAfterUnlockAction? Count(Branch anchor)
    {
        var index = Locate(anchor);
        if (index == Omitted)
            return null;

        var line = CountLine(index, anchor, count: 1);
        return Observer?.Commit(line, anchor);
    }

    /// <summary>Adds to the line that counts what is beneath a branch, which is made if need be.</summary>
    private int CountLine(int index, Branch anchor, int count)
    {
        var store = tree.Nodes;
        var line = store[index].LastChild;
        if (!store[line].Is(EntryState.DepthCount) || tree.Claim(line) == NodeStore.Top)
        {
            line = store.Append(index, default, EntryState.DepthCount);
            store.SetFields(line, new OptionalFields { DepthCount = new DepthCount() });

            // The branch that failed was counted in a part that has been taken, and the line needs a count.
            count = 1;
        }

        store.FieldsOf(line)!.DepthCount!.Value += count;
        Observer?.Counted(anchor, count);
        return line;
    }

    /// <summary>Shows a failure or an exception from past the depth limit, beneath the line that counts it.</summary>
    private IAfterUnlockAction? AddDeepFailure(Branch anchor, ReadOnlySpan<char> label, NodeData data, int count)
    {
        var line = CountLine(Revive(anchor), anchor, count);
        return Append(tree.Nodes, line, anchor, label.IsEmpty ? NoLabel.AsSpan() : label, self: null, data);
    }

    private IAfterUnlockAction? SetOmittedOutcome(Branch branch, OptionalFields outcome)
    {
        if (outcome is { IsFailed: false, Exception: null })
            return null;
        if (AnchorOf(branch) is not { } anchor)
            return Amend(Revive(branch), branch, outcome);

        // One exception fails each branch that it leaves, and shows once.
        var store = tree.Nodes;
        var index = Revive(anchor);
        var line = store[index].LastChild;
        var last = store[line].Is(EntryState.DepthCount) ? store.FieldsOf(store[line].LastChild) : null;
        var addsNothing = outcome.Exception is null || ReferenceEquals(last?.Exception, outcome.Exception);
        if (last is { IsFailed: true } && addsNothing)
            return null;

        var data =
            new NodeData { Fields = new OptionalFields { Exception = outcome.Exception, IsFailed = outcome.IsFailed } };
        return AddDeepFailure(anchor, (outcome.Exception?.Summary ?? "failed").AsSpan(), data, count: 0);
    }
}
