using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>
/// Decides who gets which nodes. Each change goes to the live streams. A root leaves the store, for all other streams,
/// when it is finished or overdue. When a stream or the process ends, what is left goes to whoever has not had it.
/// The store's lock guards it.
/// </summary>
internal sealed partial class Router : IRecordingObserver
{
    private readonly TreeStore _tree;
    private readonly RootTaker _taker;
    private readonly Deadlines _deadlines;

    // The roots of which a part was written while they were unfinished. All that follows in them is a part too.
    private readonly RecentIds _begun = new();

    // The roots that a signal had written before they were overdue. All that follows in them is kept.
    private readonly RecentIds _interrupted = new();

    // The outermost branches that were open in an overdue root, and the jobs that were overdue in it.
    private readonly RecentIds _leftOpen = new();

    private OutputQueue[] _live = [];
    private OutputQueue[] _completed = [];

    // What the call that holds the lock has to do afterwards.
    private Errand? _errand;

    // The wait for the latest part of an unfinished root to be written.
    private Errand? _partWait;

    public Router(TreeStore tree)
    {
        _tree = tree;
        _taker = new RootTaker(tree);
        _deadlines = new Deadlines(tree, TrySendOverdueRoot);
    }

    public bool HasStreams { get; private set; }

    public bool HasLiveStream => _live.Length > 0;

    public bool JudgesTrees { get; private set; }

    /// <summary>Otherwise only the outermost of the branches that were sent while open say that they have ended.</summary>
    public bool StatesEveryEnding { get; set; }

    /// <inheritdoc cref="Outlet.Archive"/>
    public Action<IReadOnlyList<TreeNode>>? Archive { get; init; }

    public bool IgnoresCaller => OutputQueue.IsWriting;

    private NodeStore Store => _tree.Current!;

    private bool IsStoreCrowded =>
        _tree.Current is { } store && new Load(store.LiveCount, store.LiveTextLength).Reaches(Load.Crowded);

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
            Amended(branch, new Extras { Result = result.ToString() });
    }

    public void Amended(Branch branch, Extras outcome)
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

    public IFollowUp? Discarded(Branch branch, int parent)
    {
        _deadlines.Remove(branch.Id);
        return Commit(parent, branch.Parent);
    }

    public bool WasWrittenAsOpen(Branch branch) =>
        (_leftOpen.Remove(branch.Id) || StatesEveryEnding) && _completed.Length > 0;

    public IFollowUp? Closed(Branch branch, int index)
    {
        _taker.Closed(branch);
        if (HasLiveStream)
        {
            SendCount(branch);
            SendLive(LiveLines.Closed(branch));
        }

        if (index != NodeStore.Top && Store[index].Is(EntryState.Continued))
            Store[index].State |= EntryState.Ending;
        return Commit(index, branch);
    }

    public IFollowUp? Commit(int index, Branch? branch)
    {
        var root = _isCrashing ? NodeStore.Top : _taker.RootIfFinished(index, branch);
        if (root != NodeStore.Top)
        {
            var id = Store.IdOf(root);
            _deadlines.Remove(id);
            var admission = _begun.Contains(id) || _interrupted.Contains(id) ? AdmissionOfPart(id) : Admission.IfKept;
            SendCompleted(_taker.Take(root, now: 0, keepsStore: admission == Admission.Part && JudgesTrees), admission);
        }
        else if (IsStoreFull && !_isCrashing)
        {
            SendOldestRoots();
        }
        else if (_partWait is { } wait && branch is not null && IsStoreCrowded)
        {
            JoinPartWait(wait);
        }

        return TakeErrand();
    }

    public bool TryGetStreamedLastChild(Branch? parent, out long id, out StoredText label) =>
        _taker.TryGetLastChild(parent, out id, out label);

    /// <summary>A flush is taking what was waiting.</summary>
    public void ForgetWaitingRoots()
    {
        _deadlines.Clear();
        _taker.ForgetLastChildren();
    }

    /// <summary>Sends the finished roots that no stream has seen, as one listing, and starts the clock for the open ones.</summary>
    public IFollowUp? AdoptWaitingRoots()
    {
        if (HasStreams && _taker.TakeFinished(_deadlines.Add) is { } finished)
            SendCompleted(finished, Admission.IfKept);
        return TakeErrand();
    }

    private void SendCount(Branch branch)
    {
        if (LiveLines.TakeCount(branch) is { } line)
            SendLive(line);
    }

    private void SendLive(Delivery line)
    {
        foreach (var queue in _live)
            Send(queue, line, Admission.Unjudged);
    }

    private void SendCompleted(Delivery roots, Admission admission)
    {
        Archive?.Invoke(roots.Roots.Nodes);
        foreach (var queue in _completed)
            Send(queue, roots, admission);
        roots.Store?.Release();
    }

    private void Send(OutputQueue queue, Delivery delivery, Admission admission)
    {
        var ticket = queue.Add(delivery, admission);
        if (ticket.Duty == Duty.None)
            return;

        _errand ??= new Errand();
        _errand.Add(ticket);
    }

    private IFollowUp? TakeErrand()
    {
        var deadlines = _deadlines.HasNewcomers ? _deadlines : null;
        if (_errand is not { } errand)
            return deadlines;

        _errand = null;
        errand.Then = deadlines;
        return errand;
    }
}
