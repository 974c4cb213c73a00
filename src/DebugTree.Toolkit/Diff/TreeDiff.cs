using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>
/// How two runs differ. Siblings are aligned, so one inserted call is one change. Calls of one method are matched
/// whatever their arguments, and values by their keys. Text, results, failures, exceptions' messages and the kinds of
/// values count; timings, properties and stack traces do not.
/// </summary>
public sealed class TreeDiff
{
    private readonly FlatTree _first;
    private readonly FlatTree _second;
    private readonly Regex? _ignore;
    private readonly Edit _top;
    private readonly List<Edit> _changes;

    internal TreeDiff(IEnumerable<TreeNode> first, IEnumerable<TreeNode> second, Regex? ignore)
    {
        var (a, b) = HashedTree.Pair(Require.NotNull(first), Require.NotNull(second), ignore);
        _first = a.Flat;
        _second = b.Flat;
        _ignore = ignore;
        _top = new Differ(a, b).Run();
        _changes = [.. _top.Flatten(static edit => edit.Children).Where(IsChange)];
        if (_changes.Count == 0)
            return;

        var roots = _top.Children!.Find(static edit => edit.Kind != EditKind.Same);
        if (roots is { Kind: EditKind.Changed or EditKind.Contains })
            FirstDivergence = new CallDivergence(a, b).Describe(roots.A, roots.B);
        FirstDivergence ??= Describe(_changes[0]);
    }

    /// <summary>How many subtrees were added or removed, and nodes changed; 0 if the two are the same.</summary>
    public int ChangeCount => _changes.Count;

    /// <summary>Each of those, in listing order. The paths' addresses start with a top-level node.</summary>
    public IReadOnlyList<TreeChange> Changes => field ??= FindPaths();

    /// <summary>
    /// The first change and where it is; null if there is none. Among calls, which have labels such as
    /// <c>Orders.Load(id: 7)</c>, it is the first at which the runs diverge. Otherwise it is the first listed.
    /// </summary>
    public string? FirstDivergence { get; }

    /// <summary>The changes under their ancestors, marked as added or removed, with the rest collapsed.</summary>
    public IReadOnlyList<TreeNode> ToNodes() => ChangeCount == 0 ? [] : new DiffNodes(_first, _second).ToNodes(_top);

    /// <summary>Makes the changes in a tree. What is unchanged is taken from that tree, with its timings.</summary>
    /// <param name="first">Nodes that do not differ from the first ones compared.</param>
    /// <exception cref="ArgumentException">They do differ.</exception>
    public IReadOnlyList<TreeNode> ApplyTo(params IEnumerable<TreeNode> first)
    {
        var check = new TreeDiff(_first.Roots, first, _ignore);
        if (check.ChangeCount > 0)
            throw new ArgumentException($"The diff is for another tree. {check.FirstDivergence}", nameof(first));

        var given = check.Counterparts();
        return NodeFactory.Build(_top, static (edit, _) => edit.Children, (edit, children) => edit.Kind switch
        {
            _ when edit == _top => new TreeNode(null, children),
            EditKind.Removed => null,
            EditKind.Same => given[edit.A],
            EditKind.Added => _second.Nodes[edit.B],
            EditKind.Changed => _second.Nodes[edit.B].WithChildren(children),
            _ => given[edit.A].WithChildren(children),
        })!.Children;
    }

    /// <summary>The listing of <see cref="ToNodes"/>; empty if the two are the same.</summary>
    public override string ToString() => new TreeFormat { ShowDurations = false }.Render(ToNodes());

    private static string Quote(TreeNode node) =>
        $"\"{NodeText.OneLine(NodeText.Heading(node))}\"{(node.IsFailed ? " (failed)" : null)}";

    private static NodePath[] PathsOf(FlatTree tree)
    {
        var above = NodePath.Above(tree.Roots);
        var paths = new NodePath[tree.Count];
        for (var parent = -1; parent < tree.Count; parent++)
        {
            var children = tree.ChildrenOf(parent);
            for (var i = 0; i < children.Count; i++)
                paths[children[i]] = (parent < 0 ? above : paths[parent]).Child(i);
        }

        return paths;
    }

    /// <summary>Maps each matched node of the first tree to the second's, whose maps may be in another order.</summary>
    private TreeNode[] Counterparts()
    {
        var nodes = _first.Nodes.ToArray();
        foreach (var edit in _top.Flatten(edit => edit.Children ?? InStep(edit)))
        {
            if (edit is { A: >= 0, B: >= 0 })
                nodes[edit.A] = _second.Nodes[edit.B];
        }

        return nodes;
    }

    private IEnumerable<Edit> InStep(Edit edit) => edit.Kind == EditKind.Same
        ? _first.ChildrenOf(edit.A).Zip(_second.ChildrenOf(edit.B), static (a, b) => new Edit(EditKind.Same, a, b))
        : [];

    private bool IsChange(Edit edit) =>
        edit.Kind is not (EditKind.Same or EditKind.Contains) && !edit.IsOfPlaceholder(_first, _second);

    private List<TreeChange> FindPaths()
    {
        var first = PathsOf(_first);
        var second = PathsOf(_second);
        return _changes.ConvertAll(
            edit => new TreeChange(first.ElementAtOrDefault(edit.A), second.ElementAtOrDefault(edit.B)));
    }

    private string Describe(Edit edit)
    {
        if (edit.Kind == EditKind.Added)
            return $"{Quote(_second.Nodes[edit.B])} was added {_second.DescribeLocation(edit.B)}.";
        if (edit.Kind == EditKind.Removed)
            return $"{Quote(_first.Nodes[edit.A])} was removed {_first.DescribeLocation(edit.A)}.";

        var (before, after) = DataNodes.WithKindsShown(_first.Nodes[edit.A], _second.Nodes[edit.B]);
        return $"{Quote(before)} became {Quote(after)} {_first.DescribeLocation(edit.A)}.";
    }
}
