using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>
/// Decides which stream gets which nodes. Live streams get each change. The others get a root once it is finished or
/// overdue, and it then leaves the store. When a stream or the process ends, the rest is sent. The store's lock guards
/// this class.
/// </summary>
internal sealed partial class Router : IRecordingObserver
{
    private readonly TreeStore _tree;
    private readonly RootExtractor _extractor;
    private readonly RootDeadlines _deadlines;

    // The roots of which a part was written while they were unfinished. All that follows in them is a part too.
    private readonly RecentIds _begun = new();

    // The roots that were written at a signal before they were overdue. All that follows in them is kept.
    private readonly RecentIds _interrupted = new();

    // The outermost branches that were open in an overdue root, and the jobs that were overdue in it.
    private readonly RecentIds _leftOpen = new();

    private OutputQueue[] _live = [];
    private OutputQueue[] _completed = [];

    // What the call that holds the lock has to do afterwards.
    private PendingWrites? _pendingWrites;

    // The wait for the latest part of an unfinished root to be written.
    private PendingWrites? _partWait;

    public Router(TreeStore tree)
    {
        _tree = tree;
        _extractor = new RootExtractor(tree);
        _deadlines = new RootDeadlines(tree, TrySendOverdueRoot);
    }

    public bool HasStreams { get; private set; }

    public bool HasLiveStream => _live.Length > 0;

    public bool FiltersTrees { get; private set; }

    /// <inheritdoc cref="TreeFlusher.Archive"/>
    public Action<IReadOnlyList<TreeNode>>? Archive { get; init; }

    public bool IgnoresCaller => OutputQueue.IsWriting;

    private NodeStore Store => _tree.Current!;

    private bool IsStoreAtHighWaterMark =>
        _tree.Current is { } store
        && new QueueSize(store.LiveCount, store.LiveTextLength).Reaches(QueueSize.HighWaterMark);

    public void Added(int index, Branch? parent)
    {
        if (parent is null)
            _deadlines.Add(Store.IdOf(index));
        if (HasLiveStream && !Store[index].Is(EntryState.Continued | EntryState.Gap))
            SendLive(LiveLines.Added(Store, index, parent));
    }

    public void Returned(Branch branch, ReadOnlySpan<char> result)
    {
        if (HasLiveStream)
            Amended(branch, new OptionalFields { Result = result.ToString() });
    }

    public void Amended(Branch branch, OptionalFields outcome)
    {
        if (HasLiveStream && LiveLines.Amended(branch, outcome) is { } line)
            SendLive(line);
    }

    public void Counted(Branch anchor, int count)
    {
        if (!HasLiveStream)
            return;

        anchor.Data ??= new NodeData();
        anchor.Data.UnwrittenCount += count;
        if (anchor.IsClosed)
            SendCount(anchor);
    }

    public IAfterUnlockAction? Discarded(Branch branch, int parent)
    {
        _deadlines.Remove(branch.Id);
        return Commit(parent, branch.Parent);
    }

    public bool WasWrittenAsOpen(Branch branch) => _leftOpen.Remove(branch.Id) && _completed.Length > 0;

    public IAfterUnlockAction? Closed(Branch branch, int index)
    {
        _extractor.Closed(branch);
        if (HasLiveStream)
        {
            SendCount(branch);
            SendLive(LiveLines.Closed(branch));
        }

        if (index != NodeStore.Top && Store[index].Is(EntryState.Continued))
            Store[index].State |= EntryState.Ending;
        return Commit(index, branch);
    }

    public IAfterUnlockAction? Commit(int index, Branch? branch)
    {
        var root = _isCrashing ? NodeStore.Top : _extractor.RootIfFinished(index, branch);
        if (root != NodeStore.Top)
        {
            var id = Store.IdOf(root);
            _deadlines.Remove(id);
            var isPart = _begun.Contains(id) || _interrupted.Contains(id);
            var filterMode = isPart ? FilterModeOfPart(id) : FilterMode.WholeTree;
            var keepsStore = filterMode == FilterMode.PartialTree && FiltersTrees;
            var item = _extractor.Take(root, now: 0, keepsStore);
            item.MayContinue = branch is { Parent: null, Data.MayContinue: true };
            SendCompleted(item, filterMode);
        }
        else if (IsStoreFull && !_isCrashing)
        {
            SendOldestRoots();
        }
        else if (_partWait is { } wait && branch is not null && IsStoreAtHighWaterMark)
        {
            JoinPartWait(wait);
        }

        return TakeAfterUnlockAction();
    }

    public bool TryGetStreamedLastChild(Branch? parent, out long id, out StoredText label) =>
        _extractor.TryGetLastChild(parent, out id, out label);

    /// <summary>A flush is taking what was waiting.</summary>
    public void ForgetWaitingRoots()
    {
        _deadlines.Clear();
        _extractor.ForgetLastChildren();
    }

    /// <summary>Sends the finished roots that no stream has had, and starts the deadlines of the open ones.</summary>
    public IAfterUnlockAction? AdoptWaitingRoots()
    {
        if (HasStreams && _extractor.TakeFinished(_deadlines.Add) is { } finished)
            SendCompleted(finished, FilterMode.WholeTree);
        return TakeAfterUnlockAction();
    }

    private void SendCount(Branch branch)
    {
        if (LiveLines.TakeCount(branch) is { } line)
            SendLive(line);
    }

    private void SendLive(OutputItem line)
    {
        foreach (var queue in _live)
            Send(queue, line, FilterMode.Unfiltered);
    }

    private void SendCompleted(OutputItem roots, FilterMode filterMode)
    {
        Archive?.Invoke(roots.Roots.Nodes);
        foreach (var queue in _completed)
            Send(queue, roots, filterMode);
        roots.Store?.Release();
    }

    private void Send(OutputQueue queue, OutputItem item, FilterMode filterMode)
    {
        var write = queue.Add(item, filterMode);
        if (write.Action == CallerAction.None)
            return;

        _pendingWrites ??= new PendingWrites();
        _pendingWrites.Add(write);
    }

    private IAfterUnlockAction? TakeAfterUnlockAction()
    {
        var deadlines = _deadlines.HasUntimedRoots ? _deadlines : null;
        if (_pendingWrites is not { } pendingWrites)
            return deadlines;

        _pendingWrites = null;
        pendingWrites.Then = deadlines;
        return pendingWrites;
    }
}
