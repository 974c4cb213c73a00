using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>Turns a diff into nodes. An unchanged node shows only beside a change, without descendants.</summary>
internal sealed class DiffNodes(FlatTree first, FlatTree second)
{
    public IReadOnlyList<TreeNode> ToNodes(Edit top) => NodeFactory.Build(
        new DiffNode(new TreeNode(null), top),
        (shown, _) => shown.Expanded?.Children is { } edits ? NodesOf(edits) : null,
        static (shown, children) => shown.Expanded is null ? shown.Node : shown.Node.WithChildren(children))!.Children;

    private static TreeNode Marked(TreeNode node, NodeMarks mark) => node with { Marks = node.Marks | mark };

    private static TreeNode Unchanged(long count) => new($"({count.ToString(CultureInfo.InvariantCulture)} unchanged)");

    private static bool IsNextToChange(List<Edit> edits, int index) =>
        (index > 0 && edits[index - 1].Kind != EditKind.Same)
        || (index + 1 < edits.Count && edits[index + 1].Kind != EditKind.Same);

    private IEnumerable<DiffNode> NodesOf(List<Edit> edits)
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
                yield return new DiffNode(Unchanged(hidden));
            hidden = 0;

            foreach (var shown in NodesOf(edits[i]))
                yield return shown;
        }

        if (hidden > 0)
            yield return new DiffNode(Unchanged(hidden));
    }

    private DiffNode[] NodesOf(Edit edit)
    {
        if (edit.IsOfPlaceholder(first, second))
            return [];

        switch (edit.Kind)
        {
            case EditKind.Same:
                var below = SizeOf(edit.B) - 1;
                return [new DiffNode(second.Nodes[edit.B] with { Children = below > 0 ? [Unchanged(below)] : [] })];
            case EditKind.Removed:
                return [new(NodeFactory.Rebuild(first.Nodes[edit.A], static node => Marked(node, NodeMarks.Removed))!)];
            case EditKind.Added:
                return [new(NodeFactory.Rebuild(second.Nodes[edit.B], static node => Marked(node, NodeMarks.Added))!)];
            case EditKind.Changed:
                var (before, after) = DataNodes.WithKindsShown(first.Nodes[edit.A], second.Nodes[edit.B]);
                var removed = Marked(before with { Children = [] }, NodeMarks.Removed);
                return [new DiffNode(removed), new DiffNode(Marked(after, NodeMarks.Added), edit)];
            default:
                return [new DiffNode(second.Nodes[edit.B], edit)];
        }
    }

    private int SizeOf(int index) =>
        Enumerable.Range(index, second.Ends[index] - index).Count(each => !second.Nodes[each].IsPlaceholder);

    /// <summary>A node to show. If it has an edit, its children come from that edit's children.</summary>
    private readonly record struct DiffNode(TreeNode Node, Edit? Expanded = null);
}
