using System.Runtime.CompilerServices;
using DebugTree.Recording;
using DebugTree.Threading;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>
/// Gives each push and scope its branch in one tree. This runs before each new node of a flow. So a scope that is still
/// unknown began after the flow's current branch, and goes inside it.
/// </summary>
internal sealed class ScopeTable
{
    private static readonly ConditionalWeakTable<TreeBuilder, ScopeTable> Tables = new();
    private static readonly object NoBranch = new();

    // From Serilog's object to its ContextScope, or to NoBranch.
    private readonly ConditionalWeakTable<object, object> _known = new();
    private readonly object _changing = new();

    private ScopeTable(TreeBuilder tree)
    {
        Tree = tree;
        Open = new OpenBranches(tree);
    }

    public TreeBuilder Tree { get; }

    public OpenBranches Open { get; }

    public static ScopeTable Of(TreeBuilder tree) => Tables.GetValue(tree, static each => new ScopeTable(each));

    /// <summary>A context's scopes that have branches, outermost first. New ones are hidden while empty.</summary>
    /// <param name="filter">Leaves out new items.</param>
    /// <param name="logEvent">The event that is being recorded, if any.</param>
    public ContextScope[] Resolve(List<ContextItem> items, ScopeFrame? at, ContextFilter filter, LogEvent? logEvent)
    {
        var scopes = new List<ContextScope>(items.Count);
        foreach (var item in items)
        {
            if (Find(item, at, filter, logEvent) is { } scope)
                scopes.Add(scope);
        }

        if (scopes.Count == 0)
            return [];

        int firstNew;
        using (new UninterruptibleLock(_changing))
        {
            GuessedOrder.Correct(scopes, Tree);
            firstNew = Place(scopes, at);
        }

        for (var i = firstNew; i < scopes.Count; i++)
            Open.Add(scopes[i].Branch);
        return [.. scopes];
    }

    /// <summary>The branches that a context's items have so far.</summary>
    public IEnumerable<InferredBranch> BranchesOf(ContextSnapshot context)
    {
        foreach (var item in context.Items(withScopes: true))
        {
            if (_known.TryGetValue(item.Key, out var known) && known is ContextScope { Branch: { } branch })
                yield return branch;
        }
    }

    public void Relabel(ContextScope scope)
    {
        using var _ = new UninterruptibleLock(_changing);
        Tree.RelabelInferred(scope.Branch.Node, scope.Label.Text, scope.Details);
    }

    private static bool IsLeftOutAt(in ContextItem item, ScopeFrame? at)
    {
        if (at?.Target is null)
            return false;

        // The request is inside a branch already, such as that of its activity.
        return item.Kind == ScopeKind.Request || LogContextHook.IsInMiddleware?.Invoke(at) == true;
    }

    // The flow has closed the branch in which the scope was first seen, and the scope goes on.
    private static bool HasOutlivedOrigin(InferredBranch branch, ScopeFrame? at) =>
        branch.Origin is { IsOver: true } origin && (at?.Count ?? 0) < origin.Count;

    private ContextScope? Find(in ContextItem item, ScopeFrame? at, ContextFilter filter, LogEvent? logEvent)
    {
        if (_known.TryGetValue(item.Key, out var known))
            return known as ContextScope;

        var isLeftOut = filter.Excludes(item, logEvent) || IsLeftOutAt(item, at);
        var label = isLeftOut ? null : ContextLabel.Of(item, filter);
        var made = label is null ? NoBranch : new ContextScope(item, label);

        // Another flow in the same scope may have been quicker.
        return _known.GetValue(item.Key, _ => made) as ContextScope;
    }

    /// <summary>Sorts the scopes, and opens the missing branches. Returns the index of the first new one.</summary>
    private int Place(List<ContextScope> scopes, ScopeFrame? at)
    {
        var placed = SortPlacedFirst(scopes);
        InferredBranch? outer = null;
        for (var i = 0; i < placed; i++)
        {
            // A scope needs another branch if one around it has ended before it.
            var branch = scopes[i].Branch;
            if (branch.Origin == at ? branch.Outer != outer : HasOutlivedOrigin(branch, at))
                placed = i;
            else if (branch.Origin == at)
                outer = branch;
        }

        for (var i = placed; i < scopes.Count; i++)
            outer = OpenBranch(scopes[i], outer, at);
        GuessedOrder.Note(scopes, placed);
        for (var i = placed; i < scopes.Count; i++)
            LineSharingRules.Apply(scopes[i].Branch, Tree);
        return placed;
    }

    /// <summary>Moves the scopes that have a branch to the front, by depth, and returns their number.</summary>
    private static int SortPlacedFirst(List<ContextScope> scopes)
    {
        var placed = 0;
        for (var i = 0; i < scopes.Count; i++)
        {
            if (scopes[i] is not { Branch.Node.Depth: var depth } scope)
                continue;

            var position = placed++;
            while (position > 0 && scopes[position - 1].Branch.Node.Depth > depth)
                position--;
            scopes.RemoveAt(i);
            scopes.Insert(position, scope);
        }

        return placed;
    }

    private InferredBranch OpenBranch(ContextScope scope, InferredBranch? outer, ScopeFrame? at)
    {
        var node = Tree.OpenInferred(outer?.Node ?? at?.Target, scope.Label.Text, scope.Details);
        if (scope.Item.IsPush || !scope.Item.IsOrderKnown)
            node.Data!.InnerBranches = new InnerBranches();
        scope.Unordered = null;
        scope.Branch = new InferredBranch(node, outer, at, scope);
        return scope.Branch;
    }
}
