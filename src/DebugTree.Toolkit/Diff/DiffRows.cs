using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>A diff as nodes. An unchanged node is shown only right next to a change, and then without its descendants.</summary>
internal sealed class DiffRows(FlatTree first, FlatTree second)
{
    public IReadOnlyList<TreeNode> ToNodes(Edit top) => Unfold.Build(
        new Row(new TreeNode(null), top),
        (row, _) => row.Inside?.Children is { } edits ? RowsOf(edits) : null,
        static (row, children) => row.Inside is null ? row.Node : row.Node.WithChildren(children))!.Children;

    private static TreeNode Marked(TreeNode node, NodeMarks mark) => node with { Marks = node.Marks | mark };

    private static TreeNode Unchanged(long count) => new($"({count.ToString(CultureInfo.InvariantCulture)} unchanged)");

    private static bool IsNextToChange(List<Edit> edits, int index) =>
        (index > 0 && edits[index - 1].Kind != EditKind.Same) || (index + 1 < edits.Count && edits[index + 1].Kind != EditKind.Same);

    private IEnumerable<Row> RowsOf(List<Edit> edits)
    {
        var hidden = 0L;
        for (var i = 0; i < edits.Count; i++)
        {
            if (edits[i].Kind == EditKind.Same && !IsNextToChange(edits, i))
            {
                hidden += SizeOf(edits[i].B);
                continue;
            }

            if (hidden > 0)
                yield return new Row(Unchanged(hidden));
            hidden = 0;

            foreach (var row in RowsOf(edits[i]))
                yield return row;
        }

        if (hidden > 0)
            yield return new Row(Unchanged(hidden));
    }

    private Row[] RowsOf(Edit edit)
    {
        if (edit.IsOfPlaceholder(first, second))
            return [];

        switch (edit.Kind)
        {
            case EditKind.Same:
                var below = SizeOf(edit.B) - 1;
                return [new Row(second.Nodes[edit.B] with { Children = below > 0 ? [Unchanged(below)] : [] })];
            case EditKind.Removed:
                return [new Row(Unfold.Rebuild(first.Nodes[edit.A], static node => Marked(node, NodeMarks.Removed))!)];
            case EditKind.Added:
                return [new Row(Unfold.Rebuild(second.Nodes[edit.B], static node => Marked(node, NodeMarks.Added))!)];
            case EditKind.Changed:
                var (before, after) = DataNodes.ToldApart(first.Nodes[edit.A], second.Nodes[edit.B]);
                return [new Row(Marked(before with { Children = [] }, NodeMarks.Removed)), new Row(Marked(after, NodeMarks.Added), edit)];
            default:
                return [new Row(second.Nodes[edit.B], edit)];
        }
    }

    private int SizeOf(int index) => Enumerable.Range(index, second.Ends[index] - index).Count(each => !second.Nodes[each].IsPlaceholder);

    /// <summary>A node to show, and the edit whose steps are its children, unless it keeps its own.</summary>
    private readonly record struct Row(TreeNode Node, Edit? Inside = null);
}
