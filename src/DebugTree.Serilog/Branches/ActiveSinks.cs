using DebugTree.Recording;

namespace DebugTree.Adapters;

/// <summary>The sinks that are in use. While there is one, the core calls here before it adds a node.</summary>
internal static class ActiveSinks
{
    private static readonly object Changing = new();

    // Newest first. Weak, since a logger that is never disposed must not keep its tree alive.
    private static volatile WeakReference<ContextBranches>[] _sinks = [];

    public static void Add(ContextBranches sink)
    {
        lock (Changing)
            Set([new(sink), .. Without(sink)]);
    }

    public static void Remove(ContextBranches sink)
    {
        lock (Changing)
            Set(Without(sink));
    }

    /// <summary>The newest sink through which the calling flow would record into a tree.</summary>
    public static ContextBranches? Of(TreeBuilder tree)
    {
        foreach (var reference in _sinks)
        {
            if (reference.TryGetTarget(out var sink) && sink.Tree == tree)
                return sink;
        }

        return null;
    }

    /// <summary>For each tree that the calling flow would record into, the newest sink.</summary>
    public static IEnumerable<ContextBranches> OnePerTree()
    {
        foreach (var reference in _sinks)
        {
            if (reference.TryGetTarget(out var sink) && Of(sink.Tree) == sink)
                yield return sink;
        }
    }

    private static WeakReference<ContextBranches>[] Without(ContextBranches sink) =>
        Array.FindAll(_sinks, reference => reference.TryGetTarget(out var other) && other != sink);

    private static void Set(WeakReference<ContextBranches>[] sinks)
    {
        _sinks = sinks;
        LogContextHook.FindBranch = sinks.Length == 0 ? null : FindBranch;
    }

    private static Branch? FindBranch(TreeBuilder tree, ScopeFrame? at) =>
        PushedProperties.Current is null ? null : Of(tree)?.Find(tree, at);
}
