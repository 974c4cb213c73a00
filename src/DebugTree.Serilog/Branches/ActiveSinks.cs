using DebugTree.Lifetime;
using DebugTree.Recording;

namespace DebugTree.Adapters;

/// <summary>The sinks that are in use. While there is one, the core calls here before it adds a node.</summary>
internal static class ActiveSinks
{
    /// <summary>Weak, since a logger that is never disposed must not keep its tree alive.</summary>
    public static WeakList<ContextBranches> All { get; } = new(Connect, static () => LogContextHook.FindBranch = null);

    /// <summary>For each tree that the calling flow would record into, the newest sink.</summary>
    public static IEnumerable<ContextBranches> OnePerTree() => All.Alive().Where(static sink => Of(sink.Tree) == sink);

    private static void Connect()
    {
        ScopeExceptions.Watch();
        LogContextHook.FindBranch = FindBranch;
        LogContextHook.LastBranch = static () => FlowScopes.Last?.Scopes is [var first, ..] ? first.Branch.Node : null;
    }

    private static ContextBranches? Of(TreeBuilder tree)
    {
        var references = All.References;
        for (var i = references.Length - 1; i >= 0; i--)
        {
            if (references[i].TryGetTarget(out var sink) && sink.Tree == tree)
                return sink;
        }

        return null;
    }

    private static Branch? FindBranch(TreeBuilder tree, ScopeFrame? at) =>
        PushedProperties.Current is null ? null : Of(tree)?.Find(tree, at);
}
