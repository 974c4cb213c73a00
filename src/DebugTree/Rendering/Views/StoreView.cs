using DebugTree.Model;
using DebugTree.Recording;
using Cursor = (int Index, int Last);

namespace DebugTree.Rendering;

/// <summary>Lists a store directly, making no node and no string for a plain entry.</summary>
internal readonly struct StoreView(StoreReader reader, TreeFormat format) : ITreeView<Cursor>
{
    private readonly NodeStore _store = reader.Store!;
    private readonly bool _hasSideData = reader.Store!.HasSideData;
    private readonly bool _showsOrigins = format.ShowTimestamps || format.ShowThreadIds;
    private readonly EntryState _shownStates =
        format.ShowOpen ? EntryState.Continued | EntryState.Open : EntryState.Continued;

    private readonly Dictionary<int, TreeNode>? _replaced = format.ShowExceptionsOnce
        ? ExceptionsOnce.In(reader)
        : null;

    /// <summary>Whether a format needs no more of these nodes than their own entries.</summary>
    public static bool Suits(StoreReader reader, TreeFormat format)
    {
        var hidesNodes = format is not { MaxDepth: null, MaxChildren: null, HideEmptyValues: false };
        var changesLines = format is not { MaxLabelLength: null, LabelFormatter: null, Marker: null, MarkerAt: null };
        var changesOrder = format is not { ReverseChildren: false, ParentPlacementAt: null }
            || format.ParentPlacement != ParentPlacement.Before;
        if (hidesNodes || changesLines || changesOrder || format.ShowSelfTime || reader.Store is null)
            return false;
        if (SharedLines.MayBeIn(reader.Store, reader.Only))
            return false;

        // Most trees have nothing to fold, and finding that out costs far less than making their nodes.
        return !format.FoldRepeats || !FoldCheck.MayHaveRepeats(reader.Store, reader.Only);
    }

    public bool TryGetFirstRoot(out Cursor root)
    {
        root = (reader.Only, reader.Only);
        return reader.Only != NodeStore.Top || TryGetFirstChild(default, 0, out root);
    }

    public bool TryGetFirstChild(in Cursor parent, int childDepth, out Cursor child)
    {
        var last = _store[parent.Index].LastChild;
        child = last == NodeStore.Top ? default : (_store[last].Next, last);
        return last != NodeStore.Top;
    }

    public int CountAbove(in Cursor firstChild, ParentPlacement placement) => 0;

    public int IndexOf(in Cursor cursor) =>
        throw new NotSupportedException("A format that goes by position does not suit the store.");

    public bool IsLast(in Cursor cursor) => cursor.Index == cursor.Last;

    public Cursor Next(in Cursor cursor) => (_store[cursor.Index].Next, cursor.Last);

    public bool TryGetBareLabel(in Cursor cursor, out ReadOnlySpan<char> label)
    {
        ref var entry = ref _store[cursor.Index];
        label = _store.Label(cursor.Index).Span;
        return !entry.Is(_shownStates) && !(_hasSideData && ShowsSideData(cursor.Index));
    }

    public TreeNode Describe(in Cursor cursor)
    {
        if (_replaced is not null && _replaced.TryGetValue(cursor.Index, out var node))
            return node;
        return reader.Node(cursor.Index, []);
    }

    private bool ShowsSideData(int index)
    {
        if (_showsOrigins || _store.HasResult(index) || _store.FieldsOf(index) is not null)
            return true;

        var timing = _store.TimingOf(index);
        return timing.IsTimed && (timing.End != 0 || _store[index].Is(EntryState.Open));
    }
}
