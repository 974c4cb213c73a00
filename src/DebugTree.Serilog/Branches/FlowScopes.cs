using DebugTree.Recording;

namespace DebugTree.Adapters;

/// <summary>The scopes that a flow was in when it last recorded. Most nodes find them unchanged.</summary>
internal sealed class FlowScopes(ScopeTable table, ContextSnapshot context, ContextScope[] scopes)
{
    private static readonly AsyncLocal<FlowScopes?> InFlow = new();

    public static FlowScopes? Last
    {
        get => InFlow.Value;
        set => InFlow.Value = value;
    }

    public ScopeTable Table => table;

    public ContextScope[] Scopes => scopes;

    public bool IsCurrentIn(TreeBuilder tree, ScopeFrame? at)
    {
        if (table.Tree != tree || !context.IsCurrent)
            return false;

        // The flow may have closed the branch that its innermost scope is in.
        return scopes is not [.., { Branch.Origin: { } origin }] || origin.Count <= (at?.Count ?? 0);
    }

    /// <summary>The branch for a node that the flow adds at a frame; null if that is the frame's own.</summary>
    public Branch? Enter(ScopeFrame? at)
    {
        Branch? innermost = null;
        foreach (var scope in scopes)
        {
            var branch = scope.Branch;
            table.Open.Touch(branch);
            if (branch.Origin == at && branch.Node.Depth > (innermost?.Depth ?? 0))
                innermost = branch.Node;
        }

        return innermost;
    }

    /// <summary>Ends the scopes that the flow has left, as far as that ends them.</summary>
    public void LeaveFor(in ContextSnapshot now)
    {
        for (var i = scopes.Length - 1; i >= 0; i--)
        {
            if (!now.Contains(scopes[i].Item))
                table.Open.Leave(scopes[i].Branch);
        }
    }

    /// <summary>Marks and ends the scopes that are missing from the context that an exception has reached.</summary>
    public void MarkLeft(Exception exception, in ContextSnapshot reached)
    {
        for (var i = scopes.Length - 1; i >= 0; i--)
        {
            var (item, branch) = (scopes[i].Item, scopes[i].Branch);
            if (reached.Contains(item) || !(item.IsPush || LoggerScopes.IsDisposed(item.Key)))
                continue;

            table.Tree.MarkLeftBy(branch.Node, exception);
            if (!branch.ExpectsQueuedEvents)
                table.Open.Leave(branch);
        }
    }
}
