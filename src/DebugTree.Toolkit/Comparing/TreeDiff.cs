using System.Globalization;
using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>
/// How two runs differ. Siblings are aligned, so one inserted call is one change, and calls of one method
/// are matched whatever their arguments. Text, results, failures and
/// exceptions' messages count; timings, properties and stack traces do not.
/// </summary>
public sealed class TreeDiff
{
    private readonly FlatTree _first;
    private readonly FlatTree _second;
    private readonly Regex? _ignore;
    private readonly Edit _top;

    /// <summary>Compares two lists of top-level nodes. For two single trees there is <see cref="TreeComparisons.Diff"/>.</summary>
    /// <param name="first">The earlier nodes.</param>
    /// <param name="second">The later nodes.</param>
    /// <param name="ignore">Text that may differ, such as ids and dates.</param>
    public TreeDiff(IEnumerable<TreeNode> first, IEnumerable<TreeNode> second, Regex? ignore = null)
    {
        var (a, b) = (new HashedTree(Require.NotNull(first), ignore), new HashedTree(Require.NotNull(second), ignore));
        (_first, _second, _ignore, _top) = (a.Flat, b.Flat, ignore, new Differ(a, b).Run());
        for (var pending = new Stack<Edit>([_top]); pending.Count > 0;)
        {
            var edit = pending.Pop();
            if (edit.Kind is not (EditKind.Same or EditKind.Contains) && ++ChangeCount == 1)
                FirstDivergence = Describe(edit);
            for (var i = (edit.Children?.Count ?? 0) - 1; i >= 0; i--)
                pending.Push(edit.Children![i]);
        }

        if (_top.Children!.Find(static edit => edit.Kind != EditKind.Same) is { Kind: EditKind.Changed or EditKind.Contains } roots)
            FirstDivergence = new CallDivergence(a, b).Describe(roots.A, roots.B) ?? FirstDivergence;
    }

    /// <summary>How many subtrees were added or removed, and nodes changed; 0 if the two are the same.</summary>
    public int ChangeCount { get; }

    /// <summary>
    /// The first change, with the way to it; null if there is none. Among calls, which have labels such as
    /// <c>Orders.Load(id: 7)</c>, it is the first that went another way. Otherwise it is the first in listing order.
    /// </summary>
    public string? FirstDivergence { get; }

    /// <summary>The changes under their ancestors, marked as added or removed, with what is unchanged collapsed. Any format or export can show them.</summary>
    public IReadOnlyList<TreeNode> ToNodes() => ChangeCount == 0 ? [] : Unfold.Build(
        (Edit: (Edit?)_top, Node: new TreeNode(null)),
        (row, _) => row.Edit?.Children is { } edits ? Rows(edits) : null,
        static (row, children) => row.Edit is null ? row.Node : row.Node.WithChildren(children))!.Children;

    /// <summary>Makes the changes in a tree. What is unchanged is taken from that tree, with its timings.</summary>
    /// <param name="first">Nodes that do not differ from the first ones compared.</param>
    /// <exception cref="ArgumentException">They do differ.</exception>
    public IReadOnlyList<TreeNode> ApplyTo(params IEnumerable<TreeNode> first)
    {
        var check = new TreeDiff(_first.ChildrenOf(-1).Select(index => _first.Nodes[index]), first, _ignore);
        var given = check.ChangeCount == 0 ? check._second : throw new ArgumentException($"The diff is for another tree. {check.FirstDivergence}", nameof(first));
        return Unfold.Build(_top, static (edit, _) => edit.Children, (edit, children) => edit.Kind switch
        {
            EditKind.Removed => null,
            EditKind.Same => given.Nodes[edit.A],
            EditKind.Added => _second.Nodes[edit.B],
            EditKind.Changed => _second.Nodes[edit.B].WithChildren(children),
            _ => edit == _top ? new TreeNode(null, children) : given.Nodes[edit.A].WithChildren(children),
        })!.Children;
    }

    /// <summary>The listing of <see cref="ToNodes"/>; empty if the two are the same.</summary>
    public override string ToString() => new TreeFormat { ShowDurations = false }.Render(ToNodes());

    private static TreeNode Marked(TreeNode node, NodeMarks mark) => node with { Marks = node.Marks | mark };

    private static string Unchanged(long count) => $"({count.ToString(CultureInfo.InvariantCulture)} unchanged)";

    // An unchanged node is shown only right next to a change, and then without its descendants.
    private IEnumerable<(Edit? Edit, TreeNode Node)> Rows(List<Edit> edits)
    {
        bool IsChange(int i) => i >= 0 && i < edits.Count && edits[i].Kind != EditKind.Same;

        var hidden = 0L;
        for (var i = 0; i <= edits.Count; i++)
        {
            var edit = edits.ElementAtOrDefault(i);
            var size = edit is { Kind: EditKind.Same } ? _second.Ends[edit.B] - edit.B : 0;
            if (size > 0 && !IsChange(i - 1) && !IsChange(i + 1))
            {
                hidden += size;
                continue;
            }

            if (hidden > 0)
                yield return (null, new TreeNode(Unchanged(hidden)));
            hidden = 0;

            if (edit is { Kind: EditKind.Same })
                yield return (null, _second.Nodes[edit.B] with { Children = size > 1 ? [new TreeNode(Unchanged(size - 1))] : [] });
            if (edit is { Kind: EditKind.Removed })
                yield return (null, _first.Nodes[edit.A].Map(static node => Marked(node, NodeMarks.Removed)));
            if (edit is { Kind: EditKind.Added })
                yield return (null, _second.Nodes[edit.B].Map(static node => Marked(node, NodeMarks.Added)));
            if (edit is { Kind: EditKind.Changed })
                yield return (null, Marked(_first.Nodes[edit.A] with { Children = [] }, NodeMarks.Removed));
            if (edit is { Kind: EditKind.Changed or EditKind.Contains })
                yield return (edit, Marked(_second.Nodes[edit.B], edit.Kind == EditKind.Changed ? NodeMarks.Added : NodeMarks.None));
        }
    }

    private string Describe(Edit edit)
    {
        static string Quote(TreeNode node) => $"\"{NodeText.OneLine(NodeText.Heading(node))}\"{(node.IsFailed ? " (failed)" : null)}";

        var (tree, index) = edit.Kind == EditKind.Added ? (_second, edit.B) : (_first, edit.A);
        var way = new List<string>();
        for (var step = tree.Parents[index]; step >= 0; step = tree.Parents[step])
            way.Add(tree.Nodes[step].Label);
        way.Reverse();

        var what = edit.Kind == EditKind.Changed ? $"became {Quote(_second.Nodes[edit.B])}" : edit.Kind == EditKind.Added ? "was added" : "was removed";
        return $"{Quote(tree.Nodes[index])} {what} {(way.Count == 0 ? "at the top" : $"under \"{NodeText.Way(way)}\"")}.";
    }
}
