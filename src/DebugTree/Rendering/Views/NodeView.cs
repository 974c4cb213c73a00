using Cursor = (System.Collections.Generic.IReadOnlyList<DebugTree.TreeNode> Siblings, int Index);

namespace DebugTree.Rendering;

/// <summary>Lists nodes, as far as the format shows them.</summary>
internal readonly struct NodeView(IReadOnlyList<TreeNode> roots, LineWriter line) : ITreeView<Cursor>
{
    private readonly ShownNodes _shown = new(line.Format, line.Glyphs);

    private readonly bool _showsMore = ChangesLabels(line.Format) || AddsToLabels(line.Format);

    public bool TryGetFirstRoot(out Cursor root)
    {
        root = (_shown.Roots(roots), 0);
        return roots.Count > 0;
    }

    public bool TryGetFirstChild(in Cursor parent, int childDepth, out Cursor child)
    {
        child = (_shown.Children(Describe(parent), childDepth), 0);
        return child.Siblings.Count > 0;
    }

    public int CountAbove(in Cursor firstChild, ParentPlacement placement) =>
        placement.ChildrenAbove(firstChild.Siblings.Count, line.Format.ReverseChildren);

    public int IndexOf(in Cursor cursor) => cursor.Index;

    public bool IsLast(in Cursor cursor) => cursor.Index == cursor.Siblings.Count - 1;

    public Cursor Next(in Cursor cursor) => (cursor.Siblings, cursor.Index + 1);

    public bool TryGetBareLabel(in Cursor cursor, out ReadOnlySpan<char> label)
    {
        var node = Describe(cursor);
        label = node.Label.AsSpan();
        return !_showsMore && node.IsBare;
    }

    public TreeNode Describe(in Cursor cursor) => cursor.Siblings[cursor.Index];

    private static bool ChangesLabels(TreeFormat format) =>
        format.LabelFormatter is not null || format.MaxLabelLength is not null;

    private static bool AddsToLabels(TreeFormat format) =>
        format.ShowTimestamps || format.ShowThreadIds || format.ShowTraceIds || format.ShowSource;
}
