using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>Turns a diff into nodes. An unchanged node shows only beside a change, without descendants.</summary>
/// <param name="diverging">The change at which the runs first diverge.</param>
/// <param name="divergence">The sentence that describes it.</param>
internal sealed class DiffNodes(HashedTree first, HashedTree second, Edit? diverging, string? divergence)
{
    // The viewer reads these. As properties, they also reach it through a saved file.
    private const string ChangeProperty = "Diff.Change";
    private const string DivergenceProperty = "Diff.FirstDivergence";

    private int _changeNumber;

    /// <summary>The nodes in listing order, without their children. Each is made when it is taken.</summary>
    public IEnumerable<(int Depth, TreeNode Node)> Under(Edit top)
    {
        var open = new Stack<(List<Edit> Edits, int Next)>([(top.Children!, 0)]);
        while (open.Count > 0)
        {
            var (edits, next) = open.Pop();
            var depth = open.Count;
            var hidden = 0L;
            for (; next < edits.Count && IsHidden(edits, next); next++)
                hidden += second[edits[next].B].Size + edits[next].AbsorbedNodes;
            if (hidden > 0)
                yield return (depth, Unchanged(hidden));
            if (next == edits.Count)
                continue;

            var edit = edits[next];
            foreach (var shown in NodesOf(edit, depth))
                yield return shown;
            open.Push((edits, next + 1));
            if (edit is { Kind: not EditKind.Same, Children: { } children })
                open.Push((children, 0));
        }
    }

    private static TreeNode Marked(TreeNode node, NodeMarks mark) =>
        node with { Marks = node.Marks | mark, Children = [] };

    private static TreeNode Unchanged(long count) => new($"({count.ToString(CultureInfo.InvariantCulture)} unchanged)");

    private static bool IsHidden(List<Edit> edits, int index) =>
        edits[index].Kind == EditKind.Same
        && (index == 0 || edits[index - 1].Kind == EditKind.Same)
        && (index + 1 == edits.Count || edits[index + 1].Kind == EditKind.Same);

    /// <summary>Adds the change's number to a node that heads it. The two nodes of a changed pair share one.</summary>
    private TreeNode Numbered(TreeNode node, Edit change)
    {
        List<KeyValuePair<string, object?>> properties = [.. node.Properties, new(ChangeProperty, _changeNumber)];
        if (change == diverging)
            properties.Add(new(DivergenceProperty, divergence));
        return node with { Properties = properties };
    }

    private IEnumerable<(int Depth, TreeNode Node)> AllMarked(HashedTree tree, int top, NodeMarks mark, Edit change)
    {
        yield return (tree.DepthAt(top), Numbered(Marked(tree.NodeAt(top), mark), change));

        var end = tree.EndOf(top);
        for (var index = top + 1; index < end; index++)
            yield return (tree.DepthAt(index), Marked(tree.NodeAt(index), mark));
    }

    private IEnumerable<(int Depth, TreeNode Node)> NodesOf(Edit edit, int depth)
    {
        if (edit.IsOfPlaceholder(first, second))
            return [];

        if (edit.Kind is EditKind.Removed or EditKind.Added or EditKind.Changed)
            _changeNumber++;

        switch (edit.Kind)
        {
            case EditKind.Removed:
                return AllMarked(first, edit.A, NodeMarks.Removed, edit);
            case EditKind.Added:
                return AllMarked(second, edit.B, NodeMarks.Added, edit);
            case EditKind.Changed:
                var (before, after) = ChangeText.Shown(first.Rules, first.NodeAt(edit.A), second.NodeAt(edit.B));
                var removed = Numbered(Marked(before, NodeMarks.Removed), edit);
                var added = Numbered(Marked(after, NodeMarks.Added), edit);
                return [(depth, removed), (depth, added)];
            case EditKind.NotCompared:
                return [(depth, new TreeNode("(not compared)"))];
            default:
                var node = second.NodeAt(edit.B).WithChildren([]);
                var below = edit.Kind == EditKind.Same ? second[edit.B].Size - 1 : 0;
                return below > 0 ? [(depth, node), (depth + 1, Unchanged(below))] : [(depth, node)];
        }
    }
}
