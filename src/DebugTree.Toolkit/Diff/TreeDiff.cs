using System.Text.RegularExpressions;
using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>
/// How two runs differ. Siblings are aligned, so one inserted call is one change. Calls of one method are matched
/// whatever their arguments, and values by their keys. Text, results, failures, exceptions' messages and the kinds of
/// values count; timings, properties, stack traces, and the hash codes and addresses in calls do not.
/// </summary>
public sealed class TreeDiff
{
    private readonly FlatTree _first;
    private readonly FlatTree _second;
    private readonly Regex? _ignore;
    private readonly DiffResult _result;

    internal TreeDiff(IEnumerable<TreeNode> first, IEnumerable<TreeNode> second, Regex? ignore)
    {
        _first = new FlatTree(Require.NotNull(first));
        _second = new FlatTree(Require.NotNull(second));
        _ignore = ignore;
        _result = new DiffResult(
            new InMemoryNodeTable(_first), new InMemoryNodeTable(_second), ignore, isExact: false, limits: null);
    }

    /// <summary>How many subtrees were added or removed, and nodes changed; 0 if the two are the same.</summary>
    public int ChangeCount => _result.Changes.Count;

    /// <summary>
    /// Each of those, in listing order. <c>At</c> finds a path's address in what was compared. It starts with a
    /// top-level node, except below a single root that has a child with its own label.
    /// </summary>
    public IReadOnlyList<TreeChange> Changes => field ??= FindPaths();

    /// <summary>
    /// The first change and where it is; null if there is none. Among calls, which have labels such as
    /// <c>Orders.Load(id: 7)</c>, it is the first at which the runs diverge. Otherwise it is the first listed.
    /// </summary>
    public string? FirstDivergence => _result.FirstDivergence;

    internal bool IsOfSingleTrees { get; init; }

    /// <summary>The changes under their ancestors, marked as added or removed, with the rest collapsed.</summary>
    public IReadOnlyList<TreeNode> ToNodes() => PreorderBuilder.Build(_result.Nodes());

    /// <summary>Makes the changes in a tree. What is unchanged is taken from that tree, with its timings.</summary>
    /// <param name="first">Nodes that do not differ from the first ones compared.</param>
    /// <exception cref="ArgumentException">They do differ.</exception>
    public IReadOnlyList<TreeNode> ApplyTo(params IEnumerable<TreeNode> first)
    {
        var check = new TreeDiff(_first.Roots, first, _ignore);
        if (check.ChangeCount > 0)
            throw new ArgumentException($"The diff is for another tree. {check.FirstDivergence}", nameof(first));

        var given = check.Counterparts();
        var top = _result.Top;
        return NodeFactory.Build(top, static (edit, _) => edit.Children, (edit, children) => edit.Kind switch
        {
            _ when edit == top => new TreeNode(null, children),
            EditKind.Removed => null,
            EditKind.Same => given[edit.A],
            EditKind.Added => _second.Nodes[edit.B],
            EditKind.Changed => _second.Nodes[edit.B].WithChildren(children),
            _ => given[edit.A].WithChildren(children),
        })!.Children;
    }

    /// <summary>The listing of <see cref="ToNodes"/>; empty if the two are the same.</summary>
    public override string ToString() => new TreeFormat { ShowDurations = false }.Render(ToNodes());

    private NodePath[] PathsOf(FlatTree tree)
    {
        var above = NodePath.Above(tree.Roots);
        var paths = new NodePath[tree.Count];
        var startsBelowRoot = IsOfSingleTrees && Addresses.HasChildLikeItself(tree.Nodes[0]);
        if (startsBelowRoot)
            paths[0] = NodePath.Of(tree.Nodes[0]);

        for (var parent = startsBelowRoot ? 0 : -1; parent < tree.Count; parent++)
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
        foreach (var edit in _result.Top.Flatten(edit => edit.Children ?? InStep(edit)))
        {
            if (edit is { A: >= 0, B: >= 0 })
                nodes[edit.A] = _second.Nodes[edit.B];
        }

        return nodes;
    }

    private IEnumerable<Edit> InStep(Edit edit) => edit.Kind == EditKind.Same
        ? _first.ChildrenOf(edit.A).Zip(_second.ChildrenOf(edit.B), static (a, b) => new Edit(EditKind.Same, a, b))
        : [];

    private List<TreeChange> FindPaths()
    {
        var first = PathsOf(_first);
        var second = PathsOf(_second);
        return _result.Changes.ConvertAll(edit => new TreeChange(
            first.ElementAtOrDefault(edit.A), second.ElementAtOrDefault(edit.B), () => _result.LineOf(edit)));
    }
}
