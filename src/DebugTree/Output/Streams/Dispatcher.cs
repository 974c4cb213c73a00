using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>Follows a recorder while it has streams, and decides what goes to their channels, and when.</summary>
internal sealed partial class Dispatcher : IRecordingObserver
{
    private readonly Recorder _recorder;
    private readonly Backlog _backlog;
    private readonly Deadlines _deadlines;

    // Replaced, never changed, so that it can be read outside the lock.
    private volatile Channel[] _channels = [];
    private bool _hasCompleted;
    private bool _hasSent;

    public Dispatcher(Recorder recorder)
    {
        _recorder = recorder;
        _backlog = new Backlog(recorder);
        _deadlines = new Deadlines(recorder, SendOverdue);
    }

    public bool HasStreams => _channels.Length > 0;

    public bool HasLive { get; private set; }

    public bool IgnoresCaller => Channel.IsWriting;

    public void Added(NodeStore store, int index, Branch? parent)
    {
        if (parent is null)
            _deadlines.Add(store.IdOf(index));
        if (HasLive && !store[index].Is(EntryState.Continued))
            SendLive(new LiveLine(parent, new Recorded(store, 0).Node(index, []) with { IsOpen = false }, store.IdOf(index)));
    }

    public void Amended(Branch branch, Extras outcome)
    {
        if (!HasLive)
            return;

        var data = branch.Data ??= new NodeData();
        data.Outcome = (data.Outcome ?? Extras.None).With(outcome) with { Exception = null };
        if (outcome.Exception is { } failure)
            SendLive(new LiveLine(branch, new TreeNode(failure.Summary) { Exception = failure, IsFailed = true }));
        else if (branch.IsClosed)
            SendClosingLine(branch);
    }

    public void Closed(Branch branch)
    {
        _backlog.Closed(branch);
        if (HasLive)
            SendClosingLine(branch);
    }

    public bool Commit(NodeStore? store, int index, Branch? branch)
    {
        var waitsForNothing = _deadlines.MaxWait == TimeSpan.Zero;
        if (store is not null && Backlog.RootIfFinished(store, index, waitsForNothing) is var root and not NodeStore.Top)
        {
            if (store[root].Is(EntryState.Open))
                _backlog.MarkOverdue(store.IdOf(root));
            SendRoot(store, root, 0, _backlog.IsOverdue(branch) || store[root].Is(EntryState.Open));
        }

        var deliver = _hasSent || _deadlines.NeedsArming;
        _hasSent = false;
        return deliver;
    }

    public void Deliver()
    {
        try
        {
            if (_deadlines.NeedsArming)
                _deadlines.Arm();
            foreach (var channel in _channels)
                channel.Deliver();
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    public bool TryGetStreamedLastChild(Branch? parent, out long id, out StoredText label)
    {
        var found = _backlog.TryGetLastChild(parent, out var child);
        (id, label) = child;
        return found;
    }

    /// <summary>A flush took what was waiting. Called under the lock.</summary>
    public void Forget()
    {
        _deadlines.Clear();
        _backlog.ForgetLastChildren();
    }

    private void SendOverdue()
    {
        try
        {
            var now = _recorder.Clock.Now();
            using (_recorder.Lock())
            {
                foreach (var id in _deadlines.TakeOverdue(now))
                {
                    if (_recorder.Current is not { } store || store.Find(id) is not (not NodeStore.Top and var root))
                        continue;

                    _backlog.MarkOverdue(id);
                    SendRoot(store, root, now, mustKeep: true);
                }

                _recorder.CollectGarbage();
            }

            _deadlines.Arm();
            Deliver();
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    private void SendRoot(NodeStore store, int root, long now, bool mustKeep)
    {
        _deadlines.Remove(store.IdOf(root));
        Send(_backlog.Take(store, root, now, _hasCompleted), live: false, mustKeep);
    }

    private void SendClosingLine(Branch branch)
    {
        var outcome = branch.Data?.Outcome ?? Extras.None;
        var timing = branch.Data?.Timing ?? default;
        var node = new TreeNode(outcome.IsFailed ? "failed" : "done")
        {
            Result = outcome.Result,
            IsFailed = outcome.IsFailed,
            Duration = Recorded.Between(timing, timing.End),
            Timestamp = Recorded.TimeOf(timing.End),
        };
        SendLive(new LiveLine(branch, node, Closes: true));
    }

    private void SendLive(LiveLine line) => Send(Parcel.Of(line), live: true, mustKeep: true);

    private void Send(Parcel parcel, bool live, bool mustKeep)
    {
        foreach (var channel in _channels)
        {
            if (channel.Demand.IsLive != live)
                continue;

            channel.Accept(parcel, mustKeep);
            _hasSent = true;
        }

        parcel.Release();
    }
}
