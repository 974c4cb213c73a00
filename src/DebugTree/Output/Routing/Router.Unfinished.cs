using DebugTree.Recording;

namespace DebugTree.Output;

// Roots that are written before they are finished: at MaxWait, or when the store is full.
internal sealed partial class Router
{
    private const int MaxRootsAtOnce = 1000;

    private bool IsStoreFull => _tree.Current is { } store && _tree.Limits.AreReachedBy(store);

    /// <summary>Takes the lock for one root at a time.</summary>
    private bool TrySendOverdueRoot(long now)
    {
        PendingWrites? pendingWrites;
        using (_tree.Lock())
        {
            if (_isCrashing || !_deadlines.TryTakeOverdue(now, out var id))
                return false;

            var root = _tree.Find(id);
            if (root == NodeStore.Top)
                return true;

            var holdsBack = FiltersTrees && _deadlines.MaxWait != TimeSpan.Zero;
            if (holdsBack && new RunningJobs(_tree, now, _deadlines.MaxWait, _leftOpen.Add).HoldBack(root))
                _deadlines.Add(id);

            SendUnfinished(root, id, now);
            pendingWrites = _pendingWrites;
            _pendingWrites = null;
        }

        pendingWrites?.Run();
        return true;
    }

    /// <summary>Sends the oldest roots until half the store is free, so that no node is dropped.</summary>
    private void SendOldestRoots()
    {
        // Any other clock is user code, which cannot run under the lock. The ages of open branches are then unknown.
        var clock = _tree.Clock;
        var now = clock.Provider == TimeProvider.System ? clock.Now() : 0;
        foreach (var id in Store.Roots().Take(MaxRootsAtOnce).Select(Store.IdOf).ToList())
        {
            if (_tree.Current is not { } store || _tree.Limits.AreHalfFreeIn(store))
                return;

            var root = _tree.Find(id);
            if (root == NodeStore.Top)
                continue;

            _deadlines.Remove(id);
            SendUnfinished(root, id, now);
        }
    }

    private void SendUnfinished(int root, long id, long now)
    {
        var part = _extractor.Take(root, now, keepsStore: FiltersTrees, _leftOpen.Add);
        part.ShowsOpen = true;
        SendCompleted(part, FilterModeOfPart(id));
        _begun.Add(id);
        _partWait = _pendingWrites;
    }

    /// <summary>
    /// Waits for the latest part to be written. A root that never closes would otherwise never wait, and outrun the
    /// writer.
    /// </summary>
    private void JoinPartWait(PendingWrites wait)
    {
        if (!wait.IsPending)
        {
            _partWait = null;
            return;
        }

        _pendingWrites ??= new PendingWrites();
        _pendingWrites.Join(wait);
    }

    private FilterMode FilterModeOfPart(long id) =>
        _interrupted.Contains(id) ? FilterMode.Unfiltered : FilterMode.PartialTree;
}
