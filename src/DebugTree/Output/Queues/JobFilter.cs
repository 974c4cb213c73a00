using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>
/// Applies <see cref="StreamOptions.Keep"/> to a root that is written in parts. Unless it is a request, such a root is
/// taken for a worker's lifetime scope, and each finished child for a job. Runs on a queue's thread.
/// </summary>
/// <param name="reader">The part, or all that was left at the end.</param>
/// <param name="isLast">Whether no part follows, so that what is open may be a hang or a crash and stays whole.</param>
internal sealed class JobFilter(StoreReader reader, StreamRules rules, bool isLast)
{
    /// <summary>Lifetime scopes can be nested, so jobs are searched for and timed down to this depth.</summary>
    public const int MaxJobDepth = 4;

    private readonly NodeStore _store = reader.Store!;

    public static bool MayFilterChildrenOf(Branch branch)
    {
        if (branch.Depth >= MaxJobDepth)
            return false;

        while (branch.Parent is { } parent)
            branch = parent;
        return branch.Data is not { IsRequest: true };
    }

    /// <summary>Whether a root is a request. One from Serilog's context is known only by its properties.</summary>
    public static bool IsRequest(NodeStore store, int root)
    {
        var numbers = Enumerable.Range(0, store.PropertyCountOf(root));
        return store.SpanOf(root).IsRequest
            || numbers.Any(number => store.PropertyOf(root, number).Unpack().Key == "RequestPath");
    }

    public List<TreeNode> KeptRoots()
    {
        var roots = reader.Only == NodeStore.Top ? _store.Roots() : [reader.Only];
        return [.. roots.Select(KeptOfRoot).OfType<TreeNode>()];
    }

    private TreeNode? KeptOfRoot(int root)
    {
        var wasOverdue = !isLast || _store[root].Is(EntryState.Continued);
        return wasOverdue && !IsRequest(_store, root) ? KeptOfScope(root, depth: 1) : reader.Subtree(root);
    }

    private TreeNode? KeptOfScope(int scope, int depth)
    {
        // The scope's own failure needs what led up to it.
        if (_store.ImportanceOf(scope) != Importance.Passing)
            return reader.Subtree(scope);

        TreeNode[] kept = [.. _store.Children(scope).Select(child => KeptOfChild(child, depth + 1)).OfType<TreeNode>()];
        var isNews = !_store[scope].Is(EntryState.Continued) || _store.HasResult(scope);
        if (kept.Length > 0 || isNews)
            return reader.Node(scope, kept);

        // The scope was written as open. Write its end, or it will look hung.
        return _store[scope].Is(EntryState.Ending) ? reader.Node(scope, [new TreeNode(Recorder.Ended)]) : null;
    }

    private TreeNode? KeptOfChild(int child, int depth)
    {
        var entry = _store[child];
        if (entry.Is(EntryState.Open) && entry.Is(EntryState.Continued) && depth < MaxJobDepth && !isLast)
            return KeptOfScope(child, depth);

        // A nested scope may as well be one slow job, whose own lines are needed if it fails later.
        var node = reader.Subtree(child);
        var span = _store.SpanOf(child);
        var isNestedLeaf = depth > 2 && span.OpenedAt == 0 && node.Children.Count == 0;
        if (entry.Is(EntryState.Open | EntryState.Ending) || isNestedLeaf)
            return node;

        // At the top level, a job that an exception left would be marked as failed.
        return rules.Kept(node, span.Duration, countsAsFailed: _store.FieldsOf(child) is { WasLeftByException: true });
    }
}
