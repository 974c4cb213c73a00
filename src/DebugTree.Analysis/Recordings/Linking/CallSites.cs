using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>The call sites of the trees that have not been shown.</summary>
internal sealed class CallSites
{
    // Calls to other machines are never matched, and a tree that stays open may make them for ever.
    private const int MaxOfTree = 2_000;

    private readonly Dictionary<CallKey, List<CallSite>> _byKey = [];
    private readonly Dictionary<ScannedTree, Dictionary<long, CallSite>> _byTree = [];

    public void Add(ScannedTree tree, in ChunkReader link, uint value, uint trace)
    {
        var kind = (LinkKind)link.Number;
        if (!_byTree.TryGetValue(tree, out var ofTree))
            _byTree.Add(tree, ofTree = []);
        if (!ofTree.TryGetValue(link.Id, out var site))
        {
            if (ofTree.Count == MaxOfTree)
                return;

            var key = new CallKey(kind == LinkKind.ProcessStart, value);
            ofTree.Add(link.Id, site = new CallSite(tree, link.Id, key, trace));
            if (!_byKey.TryGetValue(key, out var ofKey))
                _byKey.Add(key, ofKey = []);
            ofKey.Add(site);
        }

        if (kind == LinkKind.HttpCallEnd)
            site.End = link.Time;
        else
            site.Start = link.Time;
    }

    /// <summary>
    /// The call that was waiting when a request arrived: the one with its trace, or else the first with its key.
    /// </summary>
    public CallSite? TakeCallOf(uint key, uint trace, long time)
    {
        var waiting = Of(new CallKey(IsProcess: false, key)).Where(each => each.Start <= time && time <= each.End);
        var possible = waiting.Where(each => each.Trace == trace || each.Trace == 0 || trace == 0);
        var site = possible.MinBy(each => (each.Trace != trace, each.Start));
        if (site is not null)
            Remove(site);
        return site;
    }

    /// <summary>The latest start of the process itself, or else of its nearest ancestor that has one.</summary>
    public CallSite? StartOf(RecordedProcess process) =>
        process.AncestorIds.Prepend(process.Id)
            .Select(id => Of(new CallKey(IsProcess: true, (uint)id)).MaxBy(static each => each.Start))
            .FirstOrDefault(static site => site is not null);

    public void RemoveAllOf(ScannedTree tree)
    {
        if (!_byTree.Remove(tree, out var sites))
            return;

        foreach (var site in sites.Values)
            Remove(site);
    }

    private List<CallSite> Of(CallKey key) => _byKey.GetValueOrDefault(key) ?? [];

    private void Remove(CallSite site)
    {
        if (_byKey.TryGetValue(site.Key, out var sites) && sites.Remove(site) && sites.Count == 0)
            _byKey.Remove(site.Key);
    }
}
