using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Rendering;

/// <summary>Lists a store directly, making no node and no string for a plain entry.</summary>
internal readonly struct StoreView(Recorded recorded, TreeFormat format) : ITreeView<(int Index, int Last)>
{
    private readonly NodeStore _store = recorded.Store!;
    private readonly bool _hasSideData = recorded.Store!.HasSideData;
    private readonly bool _showsOrigins = format.ShowTimestamps || format.ShowThreadIds;
    private readonly EntryState _shown = format.ShowOpen ? EntryState.Continued | EntryState.Open : EntryState.Continued;

    /// <summary>Whether a format needs no more of these nodes than their own entries.</summary>
    public static bool Suits(Recorded recorded, TreeFormat format)
    {
        var isPlain = format is { MaxDepth: null, MaxChildren: null, MaxLabelLength: null, LabelFormatter: null, Marker: null }
            && format is { ShowSelfTime: false, ReverseChildren: false, HideEmptyValues: false, MarkerAt: null, ParentPlacementAt: null }
            && format.ParentPlacement == ParentPlacement.Before;
        if (!isPlain || recorded.Store is null)
            return false;

        // A service streams with all three on, and most of its requests have nothing to fold.
        var folds = format.FoldRepeats || format.ShowExceptionsOnce || format.FoldFrameworkFrames;
        return !folds || (recorded.Only != NodeStore.Top && !FoldCheck.MayFold(recorded.Store, recorded.Only));
    }

    public bool TryGetFirstRoot(out (int Index, int Last) root)
    {
        root = (recorded.Only, recorded.Only);
        return recorded.Only != NodeStore.Top || TryGetFirstChild(default, 0, out root);
    }

    public bool TryGetFirstChild(in (int Index, int Last) parent, int childDepth, out (int Index, int Last) child)
    {
        var last = _store[parent.Index].LastChild;
        child = last == NodeStore.Top ? default : (_store[last].Next, last);
        return last != NodeStore.Top;
    }

    public int CountAbove(in (int Index, int Last) firstChild, ParentPlacement placement) => 0;

    public int IndexOf(in (int Index, int Last) cursor) => throw new NotSupportedException("A format that goes by position does not suit the store.");

    public bool IsLast(in (int Index, int Last) cursor) => cursor.Index == cursor.Last;

    public (int Index, int Last) Next(in (int Index, int Last) cursor) => (_store[cursor.Index].Next, cursor.Last);

    public bool TryGetBareLabel(in (int Index, int Last) cursor, out ReadOnlySpan<char> label)
    {
        ref var entry = ref _store[cursor.Index];
        label = _store.Label(cursor.Index).Span;
        return !entry.Is(_shown) && !(_hasSideData && ShowsSideData(cursor.Index));
    }

    public TreeNode Describe(in (int Index, int Last) cursor) => recorded.Node(cursor.Index, []);

    private bool ShowsSideData(int index)
    {
        if (_showsOrigins || _store.HasResult(index) || _store.ExtrasOf(index) is not null)
            return true;
        return _store.TimingOf(index) is { IsTimed: true } timing && (timing.End != 0 || _store[index].Is(EntryState.Open));
    }
}
