using DebugTree.Diagnostics;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>The writes that one logging call has queued, and may have to wait for.</summary>
internal sealed class PendingWrites : IAfterUnlockAction
{
    private readonly List<QueuedWrite> _writes = new(1);

    public IAfterUnlockAction? Then { get; set; }

    public bool IsPending => _writes.Exists(static write => write.Queue.IsPending(write));

    public void Add(QueuedWrite write) => _writes.Add(write);

    /// <summary>Also waits for another call's writes. That call must have finished adding them.</summary>
    public void Join(PendingWrites other)
    {
        foreach (var write in other._writes)
        {
            var isWait = write.Action is CallerAction.WaitForWrite or CallerAction.WaitForSpace;
            if (isWait && !write.Queue.Target.IsLockedByCaller)
                Add(write);
        }
    }

    public void Run()
    {
        try
        {
            // All the writers work at once, and the waits for them do not add up.
            var since = OutputTime.Now;
            foreach (var write in _writes)
                write.Queue.Wake();
            foreach (var write in _writes)
                write.Queue.Complete(write, since);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }

        Then?.Run();
    }
}
