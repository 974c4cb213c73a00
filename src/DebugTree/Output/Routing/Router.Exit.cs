using DebugTree.Recording;
using DebugTree.Threading;

namespace DebugTree.Output;

// A tree's part in the end of the process.
internal sealed partial class Router
{
    private readonly object _listening = new();

    // Replaced, never changed, so that it can be read outside the lock.
    private volatile ExitWriter[] _exitWriters = [];

    // While an unhandled exception is being noted, no root leaves, so that the exit writers get the note too.
    private volatile bool _isCrashing;

    /// <summary>The exit writers that will write. A fallback does only if nothing else would.</summary>
    public ExitWriter[] ExitWriters
    {
        get
        {
            var writers = _exitWriters;
            var hasOwnOutput = HasStreams || writers.Length > 1;
            return hasOwnOutput ? Array.FindAll(writers, static writer => !writer.IsFallback) : writers;
        }
    }

    public required Action<Exception, Branch?> NoteUnhandled { get; init; }

    public bool HasExitWriter => ExitWriters.Length > 0;

    public void Add(ExitWriter writer)
    {
        using (_tree.Lock())
            _exitWriters = [.. _exitWriters, writer];
        ListenForExit();
    }

    public void FlushAndRemove(ExitWriter writer)
    {
        using (_tree.Lock())
            _exitWriters = [.. _exitWriters.Where(other => other != writer)];

        var timeout = DrainTimeout.AtDispose();
        foreach (var queue in FlushAll([writer]))
            queue.Drain(timeout);
        ListenForExit();
    }

    /// <summary>Empties the store into the queues. Waiting for them is up to the caller.</summary>
    public void FlushAll(Exception? unhandled)
    {
        var writers = ExitWriters;
        if (unhandled is not null)
        {
            _isCrashing = true;
            NoteUnhandled(unhandled, writers.FirstOrDefault()?.ThrownIn(unhandled));
        }

        FlushAll(writers);
    }

    /// <summary>Streams what later exit handlers log, since no flush follows those.</summary>
    public void StreamToExitWriters()
    {
        foreach (var writer in ExitWriters)
            Subscribe(writer.NewTarget(), new StreamOptions { MaxWait = TimeSpan.Zero });
    }

    public void StopTimer()
    {
        using (_tree.Lock())
            _deadlines.MaxWait = Timeout.InfiniteTimeSpan;
        _deadlines.Run();
    }

    /// <returns>The queues that may have got something.</returns>
    private List<OutputQueue> FlushAll(ExitWriter[] writers)
    {
        var now = _tree.Clock.Now();
        var spares = writers.Select(static writer => new OutputQueue(writer.NewTarget())).ToList();

        // Registered first, so that a second signal waits for what the first one took.
        spares.ForEach(ExitHooks.Add);
        List<OutputQueue> queues;
        using (_tree.Lock())
        {
            _isCrashing = false;
            NoteInterrupted();
            queues = [.. Queues];
            queues.AddRange(SendLastTrees(spares, TakeAll(now)));
            _pendingWrites = null;
        }

        queues.ForEach(static queue => queue.Wake());
        spares.ForEach(static queue => queue.Close());
        return queues;
    }

    /// <returns>The spare queues that it used: those to a place where no stream goes.</returns>
    private List<OutputQueue> SendLastTrees(List<OutputQueue> spares, StoreSnapshot? rest)
    {
        var used = new List<OutputQueue>();
        if (rest is null)
            return used;

        foreach (var spare in spares)
        {
            var destination = spare.Target.Destination;
            if (QueueTo(destination) is null && !used.Exists(queue => queue.Target.Destination == destination))
                used.Add(spare);
        }

        foreach (var queue in _completed.Concat(used))
        {
            var isExitWriter = spares.Exists(spare => spare.Target.Destination == queue.Target.Destination);
            Send(queue, rest.ToOutputItem(isExitFlush: isExitWriter), FilterMode.Final);
        }

        rest.Release();
        return used;
    }

    // The process may survive a signal, and then these roots continue.
    private void NoteInterrupted()
    {
        if (_completed.Length == 0 || _tree.Current is not { } store)
            return;

        foreach (var id in store.Roots().Select(store.IdOf).Where(id => !_begun.Contains(id)))
            _interrupted.Add(id);
    }

    private void ListenForExit()
    {
        using var _ = new UninterruptibleLock(_listening);
        if (HasExitWriter || HasStreams)
            ExitHooks.Add(this);
        else
            ExitHooks.Remove(this);
    }
}
