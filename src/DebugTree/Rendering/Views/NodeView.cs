using System.Globalization;

namespace DebugTree.Rendering;

/// <summary>Lists nodes, with what the format's limits hide replaced by lines that count it.</summary>
internal readonly struct NodeView(IReadOnlyList<TreeNode> roots, LineWriter line) : ITreeView<(IReadOnlyList<TreeNode> Siblings, int Index)>
{
    private static readonly string[] EmptyValues = [": ", ": null", ": \"\"", ": []", ": {}"];

    private readonly bool _showsMore = line.Format is not { LabelFormatter: null, MaxLabelLength: null, FoldFrameworkFrames: false }
        or not { ShowTimestamps: false, ShowThreadIds: false, ShowTraceIds: false, ShowSource: false };

    // The top-level nodes are nobody's children, so MaxChildren leaves them alone.
    public bool TryGetFirstRoot(out (IReadOnlyList<TreeNode> Siblings, int Index) root)
    {
        // Folding comes first, since repeats that failed alike are equal only while each has its exception.
        var shown = line.Format.FoldRepeats ? Folding.Fold(roots) : roots;
        root = (line.Format.ShowExceptionsOnce ? ExceptionsOnce.In(shown) : shown, 0);
        return roots.Count > 0;
    }

    public bool TryGetFirstChild(in (IReadOnlyList<TreeNode> Siblings, int Index) parent, int childDepth, out (IReadOnlyList<TreeNode> Siblings, int Index) child)
    {
        var children = Describe(parent).Children;
        if (line.Format.HideEmptyValues)
            children = [.. children.Where(static node => !IsEmptyValue(node))];
        if (children.Count > 0 && childDepth >= line.Format.MaxDepth)
        {
            children = [Hidden(children, CountAll(children), "deeper")];
        }
        else if (line.Format.MaxChildren is { } most && children.Count > most)
        {
            var (head, hidden) = ((most + 1) / 2, children.Count - most);
            children = [.. children.Take(head), Hidden(children.Skip(head).Take(hidden), hidden, "more"), .. children.Skip(head + hidden)];
        }

        child = (line.Format.ReverseChildren ? [.. children.Reverse()] : children, 0);
        return children.Count > 0;
    }

    public int CountAbove(in (IReadOnlyList<TreeNode> Siblings, int Index) firstChild) =>
        line.Format.ParentPlacement.ChildrenAbove(firstChild.Siblings.Count, line.Format.ReverseChildren);

    public bool IsLast(in (IReadOnlyList<TreeNode> Siblings, int Index) cursor) => cursor.Index == cursor.Siblings.Count - 1;

    public (IReadOnlyList<TreeNode> Siblings, int Index) Next(in (IReadOnlyList<TreeNode> Siblings, int Index) cursor) => (cursor.Siblings, cursor.Index + 1);

    public bool TryGetBareLabel(in (IReadOnlyList<TreeNode> Siblings, int Index) cursor, out ReadOnlySpan<char> label)
    {
        var node = Describe(cursor);
        label = node.Label.AsSpan();
        return !_showsMore && node.IsBare;
    }

    public TreeNode Describe(in (IReadOnlyList<TreeNode> Siblings, int Index) cursor) => cursor.Siblings[cursor.Index];

    private static bool IsEmptyValue(TreeNode node) =>
        node is { Children.Count: 0, Result: null, Meta: null, Exception: null }
        && (node.Label.Length == 0 || Array.Exists(EmptyValues, value => node.Label.EndsWith(value, StringComparison.Ordinal)));

    private static long CountAll(IReadOnlyList<TreeNode> nodes)
    {
        var count = 0L;
        for (var pending = new Stack<TreeNode>(nodes); pending.Count > 0; count++)
        {
            foreach (var child in pending.Pop().Children)
                pending.Push(child);
        }

        return count;
    }

    // A limit must not hide that something failed.
    private TreeNode Hidden(IEnumerable<TreeNode> nodes, long count, string where) =>
        new($"{line.Glyphs.Ellipsis} {count.ToString(CultureInfo.InvariantCulture)} {where}")
        {
            IsFailed = nodes.Any(static node => node.HasFailure),
            DroppedCount = count,
        };
}
