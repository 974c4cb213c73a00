using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Rendering;

/// <summary>Lists a store directly, making no node and no string for a plain entry.</summary>
internal readonly struct StoreView(Recorded recorded, TreeFormat format) : ITreeView<(int Index, int Last)>
{
    private readonly NodeStore _store = recorded.Store!;
    private readonly bool _hasSideData = recorded.Store!.HasSideData;
    private readonly EntryState _shown = format.ShowOpen ? EntryState.Continued | EntryState.Open : EntryState.Continued;

    /// <summary>Whether a format needs no more of a node than its own entry.</summary>
    public static bool Suits(TreeFormat format) =>
        format is { MaxDepth: null, MaxChildren: null, MaxLabelLength: null, LabelFormatter: null, FoldRepeats: false, ShowSelfTime: false };

    public bool TryGetFirstRoot(out (int Index, int Last) root) => TryGetFirstChild((NodeStore.Top, NodeStore.Top), 0, out root);

    public bool TryGetFirstChild(in (int Index, int Last) parent, int childDepth, out (int Index, int Last) child)
    {
        var last = _store[parent.Index].LastChild;
        child = last == NodeStore.Top ? default : (_store[last].Next, last);
        return last != NodeStore.Top;
    }

    public bool IsLast(in (int Index, int Last) cursor) => cursor.Index == cursor.Last;

    public (int Index, int Last) Next(in (int Index, int Last) cursor) => (_store[cursor.Index].Next, cursor.Last);

    public bool TryGetBareLabel(in (int Index, int Last) cursor, out ReadOnlySpan<char> label)
    {
        var index = cursor.Index;
        label = _store.Label(index).Span;
        return !_store[index].Is(_shown) && !(_hasSideData && (_store.ExtrasOf(index) is not null || _store.TimingOf(index).Start != 0));
    }

    public TreeNode Describe(in (int Index, int Last) cursor) => recorded.Node(cursor.Index, []);
}
