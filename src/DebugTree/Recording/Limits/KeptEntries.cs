using System.Collections;

namespace DebugTree.Recording;

/// <summary>The entries that a compaction keeps so far, and their size with the lines that count the rest.</summary>
internal sealed class KeptEntries
{
    // A few such lines come on top of the limit, so that a small limit is not spent on them.
    private const int FreeNotices = 32;
    private const int NoticeLength = 24;

    private readonly NodeStore _store;
    private readonly CompactionAction[] _actions;

    // The entries that are not kept, but whose parent or previous sibling is. Each starts a notice.
    private readonly BitArray _startsNotice;

    private long _entries;
    private long _text;
    private long _notices;

    public KeptEntries(NodeStore store)
    {
        _store = store;
        _actions = new CompactionAction[store.End];
        _actions[NodeStore.Top] = CompactionAction.Kept;
        _startsNotice = new BitArray(store.End);
    }

    /// <summary>Entries from here on came later, and are all kept.</summary>
    public int End => _actions.Length;

    public long Count => _entries + ChargedNotices;

    public long Text => _text + (ChargedNotices * NoticeLength);

    private long ChargedNotices => Math.Max(0, _notices - FreeNotices);

    public CompactionAction Of(int index) => index < End ? _actions[index] : CompactionAction.Kept;

    /// <summary>Keeps an entry and its ancestors.</summary>
    /// <param name="room">Of more ancestors than this, only the nearest and the outermost are kept.</param>
    public void Keep(int index, long room)
    {
        if (index >= End)
            return;

        for (var near = 0; near <= Ancestors.Nearest && _actions[index] != CompactionAction.Kept; near++)
        {
            Mark(index);
            index = _store[index].Parent;
        }

        var undecided = 0;
        for (var above = index; _actions[above] == CompactionAction.Dropped; above = _store[above].Parent)
            undecided++;

        for (var left = undecided; left > 0; left--)
        {
            if (undecided <= room || left <= Ancestors.Outermost)
                Mark(index);
            else
                _actions[index] = CompactionAction.DroppedAboveKept;
            index = _store[index].Parent;
        }
    }

    private void Mark(int index)
    {
        ref var entry = ref _store[index];
        if (entry.Is(EntryState.DropNotice))
        {
            _actions[index] = CompactionAction.DroppedAboveKept;
            return;
        }

        _actions[index] = CompactionAction.Kept;
        _entries++;
        _text += _store.TextLengthOf(index);
        if (_startsNotice[index])
            _notices--;

        ExpectNotice(_store.FirstChild(index));
        if (entry.Next > index)
            ExpectNotice(entry.Next);
    }

    private void ExpectNotice(int index)
    {
        if (Of(index) == CompactionAction.Kept || _startsNotice[index] || _store[index].Is(EntryState.Removed))
            return;

        _startsNotice[index] = true;
        _notices++;
    }
}
