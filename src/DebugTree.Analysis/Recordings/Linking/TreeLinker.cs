using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// Puts a request beneath the HTTP call that made it, and a process's calls beneath the call that started it. A
/// finished tree is held back until the trees that go beneath it have finished too.
/// </summary>
internal sealed class TreeLinker
{
    private const int MaxLinkedToTree = 1_000;
    private const int MaxLevels = 32;

    private readonly CallSites _sites = new();
    private readonly PriorityQueue<Callee, long> _unmatched = new();
    private readonly Dictionary<ScannedTree, CallSite> _siteOf = [];
    private readonly Dictionary<ScannedTree, Caller> _callers = [];
    private readonly Queue<RecordedTree> _ready = [];

    public void AddLink(ScannedTree tree, in ChunkReader link)
    {
        var payload = link.Payload;
        var key = payload.ReadFixed<uint>();
        var trace = payload.ReadFixed<uint>();
        if ((LinkKind)link.Number != LinkKind.Request)
            _sites.Add(tree, link, key, trace);
        else if (link.Id == tree.Id)
            _unmatched.Enqueue(new Callee(tree, key, trace), link.Time);
    }

    /// <summary>A test stays a tree of its own, whoever has started its process.</summary>
    public void AddRoot(ScannedTree tree, long time)
    {
        var isCall = tree.RootMethod is { } method && !method.Role.HasFlag(MethodRole.Test);
        if (isCall && tree.Process.AncestorIds.Count > 0)
            _unmatched.Enqueue(new Callee(tree, Key: null, Trace: 0), time);
    }

    /// <summary>Call it once all records up to the tree's last are scanned.</summary>
    public void AddFinished(RecordedTree finished)
    {
        var tree = finished.Scanned;
        MatchUntil(tree.LastTime);
        _sites.RemoveAllOf(tree);
        if (!_callers.TryGetValue(tree, out var caller))
        {
            Deliver(finished);
            return;
        }

        // A request has ended with its response, even if a process that it has started goes on.
        foreach (var process in caller.Awaited.Where(each => tree.IsRequest && !each.IsRequest).ToList())
            Detach(process);
        caller.Finished = finished;
        DeliverIfComplete(caller);
    }

    /// <summary>The next top-level tree that has all that goes beneath it.</summary>
    public RecordedTree? Take() => _ready.TryDequeue(out var tree) ? tree : null;

    /// <summary>The finished trees beneath one that is still open.</summary>
    public IReadOnlyList<LinkedTree> LinkedTo(ScannedTree tree) => _callers.GetValueOrDefault(tree)?.Linked ?? [];

    /// <summary>For an open tree that has been shown. What was still to go beneath it goes to the top.</summary>
    public void Forget(ScannedTree tree)
    {
        MatchUntil(tree.LastTime);
        _sites.RemoveAllOf(tree);
        Detach(tree);
        if (_callers.Remove(tree, out var caller))
            caller.Awaited.ForEach(callee => _siteOf.Remove(callee));
    }

    /// <summary>Gives up all trees that are held back, since they may give way to <c>--max-size</c>.</summary>
    public void ReleaseAll()
    {
        foreach (var caller in _callers.Values)
        {
            if (caller.Finished is { } finished)
            {
                finished.Linked = caller.Linked;
                _ready.Enqueue(finished);
            }
            else
            {
                caller.Linked.ForEach(linked => _ready.Enqueue(linked.Tree));
            }
        }

        _callers.Clear();
        _siteOf.Clear();
    }

    // In order of arrival, so that equal calls are paired with their requests in turn.
    private void MatchUntil(long until)
    {
        while (_unmatched.TryPeek(out var callee, out var time) && time <= until)
        {
            _unmatched.Dequeue();
            var site = callee.Key is { } key
                ? _sites.TakeCallOf(key, callee.Trace, time)
                : _sites.StartOf(callee.Tree.Process);
            if (site is not null && MayGoBeneath(callee.Tree, site.Tree))
                Link(callee.Tree, site);
        }
    }

    private bool MayGoBeneath(ScannedTree callee, ScannedTree? above)
    {
        for (var level = 0; level < MaxLevels && above != callee; level++)
        {
            if (above is null)
                return true;
            above = _siteOf.GetValueOrDefault(above)?.Tree;
        }

        return false;
    }

    private void Link(ScannedTree callee, CallSite site)
    {
        if (!_callers.TryGetValue(site.Tree, out var caller))
            _callers.Add(site.Tree, caller = new Caller());
        if (caller.Awaited.Count + caller.Linked.Count < MaxLinkedToTree && _siteOf.TryAdd(callee, site))
            caller.Awaited.Add(callee);
    }

    private void Deliver(RecordedTree tree)
    {
        if (_siteOf.TryGetValue(tree.Scanned, out var site))
            _callers[site.Tree].Linked.Add(new LinkedTree(site.Id, tree));
        else
            _ready.Enqueue(tree);
        Detach(tree.Scanned);
    }

    private void Detach(ScannedTree callee)
    {
        if (!_siteOf.Remove(callee, out var site))
            return;

        var caller = _callers[site.Tree];
        caller.Awaited.Remove(callee);
        DeliverIfComplete(caller);
    }

    private void DeliverIfComplete(Caller caller)
    {
        if (caller is not { Finished: { } tree, Awaited.Count: 0 })
            return;

        _callers.Remove(tree.Scanned);
        tree.Linked = caller.Linked;
        Deliver(tree);
    }

    /// <summary>A tree that may have a call site. It has a key if it is a request.</summary>
    private sealed record Callee(ScannedTree Tree, uint? Key, uint Trace);

    /// <summary>What goes beneath one tree.</summary>
    private sealed class Caller
    {
        public List<ScannedTree> Awaited { get; } = [];

        public List<LinkedTree> Linked { get; } = [];

        /// <summary>The tree itself, once it has finished.</summary>
        public RecordedTree? Finished { get; set; }
    }
}
