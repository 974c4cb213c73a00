using System.Globalization;

namespace DebugTree.Recording;

/// <summary>Copies a store without its garbage and, past the limits, without its oldest finished nodes.</summary>
internal sealed class Compaction
{
    private const int Gone = -1;

    private readonly NodeStore _old;

    // Gone for an entry that is left out; once an entry is copied, its new index.
    private readonly int[] _places;

    // How many nodes were dropped beneath a surviving entry.
    private readonly Dictionary<int, long> _dropped = [];
    private readonly HashSet<int> _lostAFailure = [];
    private int _survivors;

    private Compaction(NodeStore old)
    {
        _old = old;
        _places = new int[old.End];
    }

    public static NodeStore Run(NodeStore store, int maxNodes, long maxText)
    {
        var compaction = new Compaction(store);
        compaction.ChooseSurvivors(maxNodes, maxText);
        compaction.CountDropped();
        return compaction.Copy();
    }

    // Newest first, so that what fits is the newest, and a survivor's ancestors are claimed before their turn comes.
    private void ChooseSurvivors(int maxNodes, long maxText)
    {
        var kept = new bool[_old.End];
        var text = 0L;
        kept[NodeStore.Top] = true;

        void KeepWithAncestors(int index)
        {
            for (; !kept[index]; index = _old[index].Parent)
            {
                kept[index] = true;
                _survivors++;
                text += _old.TextLengthOf(index);
            }
        }

        for (var index = 1; index < _old.End; index++)
        {
            if (_old[index].Is(EntryState.Open) && !_old[index].Is(EntryState.Removed))
                KeepWithAncestors(index);
        }

        // Open branches can use up the whole allowance, and the last few lines are what a reader needs most.
        var atLeast = _survivors + (maxNodes / 10) + 1;
        var textAllowed = Math.Max(maxText, text + (maxText / 10));
        for (var index = _old.End - 1; index > 0 && _survivors < Math.Max(maxNodes, atLeast) && text < textAllowed; index--)
        {
            if (!_old[index].Is(EntryState.Removed | EntryState.DropNotice))
                KeepWithAncestors(index);
        }

        for (var index = 1; index < _old.End; index++)
            _places[index] = kept[index] ? 0 : Gone;
    }

    private void CountDropped()
    {
        var keptAncestor = new int[_old.End];
        var (owner, run) = (NodeStore.Top, 0L);
        for (var index = 1; index < _old.End; index++)
        {
            ref var entry = ref _old[index];
            if (_places[index] != Gone || entry.Is(EntryState.Removed))
                continue;

            var ancestor = keptAncestor[index] = _places[entry.Parent] == Gone ? keptAncestor[entry.Parent] : entry.Parent;
            if (ancestor != owner)
            {
                AddDropped(owner, run);
                (owner, run) = (ancestor, 0);
            }

            if (entry.Level >= TreeLevel.Error || _old.ExtrasOf(index) is { IsFailed: true })
                _lostAFailure.Add(ancestor);
            run += entry.Is(EntryState.DropNotice) ? _old.ExtrasOf(index)!.DroppedCount : 1;
        }

        AddDropped(owner, run);
    }

    private void AddDropped(int owner, long count)
    {
        if (count > 0)
            _dropped[owner] = count + (_dropped.TryGetValue(owner, out var earlier) ? earlier : 0);
    }

    private NodeStore Copy()
    {
        var ids = new long[1 + _survivors];
        var store = new NodeStore(_old.NextId, ids);
        for (var index = 1; index < _old.End; index++)
        {
            if (_places[index] == Gone)
                continue;

            var place = _places[index] = store.AppendCopy(_places[_old[index].Parent], _old, index);
            ids[place] = _old.OwnId(index);
        }

        foreach (var dropped in _dropped)
            AddNotice(store, _places[dropped.Key], dropped.Value, _lostAFailure.Contains(dropped.Key));
        return store;
    }

    private static void AddNotice(NodeStore store, int parent, long count, bool failed)
    {
        var label = $"({count.ToString(CultureInfo.InvariantCulture)} older {(count == 1 ? "node" : "nodes")} dropped)";
        var last = store[parent].LastChild;
        var notice = store.Append(parent, label.AsSpan(), EntryState.DropNotice);
        store.SetExtras(notice, new Extras { DroppedCount = count, IsFailed = failed });

        // In a ring, the entry after the last is the first.
        if (last != NodeStore.Top)
            store[parent].LastChild = last;
    }
}
