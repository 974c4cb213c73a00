using DebugTree.Recording;
using DebugTree.Threading;
using DebugTree.Values;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>Turns Serilog's context into branches, for a sink's events and the other nodes of its tree.</summary>
internal sealed class ContextBranches(TreeBuilder? givenTree, ContextFilter filter) : IDisposable
{
    [ThreadStatic]
    private static bool _isResolving;

    /// <summary>Whether the calling thread is placing a node, and may hold a lock for that.</summary>
    public static bool IsResolving => _isResolving;

    public TreeBuilder Tree => givenTree ?? DebugTree.Tree.Current;

    /// <summary>The branch for the calling flow's next node; null for the frame's own. Never throws.</summary>
    /// <param name="logEvent">The event that the node is for, if any.</param>
    /// <param name="isLate">Whether the event has waited in a queue, so that its scopes may have ended.</param>
    public Branch? Find(TreeBuilder tree, ScopeFrame? at, LogEvent? logEvent = null, bool isLate = false)
    {
        // A value's ToString may log.
        if (_isResolving || !tree.AcceptsCaller)
            return null;

        ScopeExceptions.BeforeNode(logEvent?.Exception);
        _isResolving = true;
        try
        {
            var flow = FlowScopes.Last;
            if (flow is null || !flow.IsCurrentIn(tree, at))
                flow = Update(flow, tree, at, logEvent);
            if (flow is not null && logEvent is not null)
                CheckLabels(flow, logEvent, isLate);
            return flow?.Enter(at);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
            return null;
        }
        finally
        {
            _isResolving = false;
        }
    }

    /// <summary>Keeps a context's branches open until it is known whether an exception leaves them.</summary>
    public void ExpectException(in ContextSnapshot context)
    {
        foreach (var branch in ScopeTable.Of(Tree).BranchesOf(context))
        {
            branch.IdleSweeps = 0;
            branch.ExpectsException = true;
        }
    }

    /// <summary>Marks and ends the calling flow's scopes that an exception has left.</summary>
    /// <param name="reached">The context that it has reached since.</param>
    public void MarkLeft(Exception exception, in ContextSnapshot reached)
    {
        var tree = Tree;
        if (!tree.IsEnabled || !tree.AcceptsCaller || !IsUsedByCaller(tree))
            return;

        Find(tree, tree.Position.Frame);
        if (FlowScopes.Last is { } flow && flow.Table.Tree == tree)
            flow.MarkLeft(exception, reached);
    }

    public void Dispose()
    {
        ActiveSinks.All.Remove(this);
        ScopeTable.Of(givenTree ?? DebugTree.Tree.Default).Open.CloseAll();
        if (givenTree is null)
            ScopeTable.Of(Tree).Open.CloseAll();
    }

    private static void CheckLabels(FlowScopes flow, LogEvent logEvent, bool isLate)
    {
        foreach (var scope in flow.Scopes)
        {
            if (isLate)
                scope.Branch.ExpectsQueuedEvents = true;
            if (!scope.Label.NeedsEvent)
                continue;

            using var muting = TraceSuppression.Begin();
            using var _ = new UninterruptibleLock(scope.Label);
            if (scope.Label.NeedsEvent && scope.Label.CheckAgainst(logEvent, flow.Scopes))
                flow.Table.Relabel(scope);
        }
    }

    // Serilog's context is shared by all loggers, so a tree that one of them was given may have nothing to do with it.
    private bool IsUsedByCaller(TreeBuilder tree) =>
        givenTree is null
        || tree.Position.Frame is not null
        || ScopeTable.Of(tree).BranchesOf(ContextSnapshot.Capture()).Any();

    private FlowScopes? Update(FlowScopes? last, TreeBuilder tree, ScopeFrame? at, LogEvent? logEvent)
    {
        var context = ContextSnapshot.Capture();
        if (last is null && context.IsEmpty)
            return null;

        var table = last?.Table.Tree == tree ? last.Table : ScopeTable.Of(tree);
        ContextScope[] scopes;
        using (TraceSuppression.Begin())
            scopes = table.Resolve(context.Items(withScopes: !ScopeLogger.HasOpenScope), at, filter, logEvent);

        var flow = new FlowScopes(table, context, scopes);
        FlowScopes.Last = flow;
        last?.LeaveFor(context);
        return flow;
    }
}
