using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>
/// Applies <see cref="StreamOptions.Keep"/> to a root that is written in parts. Unless it is a request, such a root is
/// taken for a worker's lifetime scope, and each finished child for a job. If it fails, it was one slow job after all,
/// and gets back what was rejected. Runs on a queue's thread.
/// </summary>
/// <param name="reader">The part, or all that was left at the end.</param>
/// <param name="isLast">Whether no part follows, so that what is open may be a hang or a crash and stays whole.</param>
internal sealed class JobFilter(StoreReader reader, StreamRules rules, RejectedNodes rejected, bool isLast)
{
    /// <summary>Lifetime scopes can be nested, so jobs are searched for and timed down to this depth.</summary>
    public const int MaxJobDepth = 4;

    private const int MaxFirstLeaves = 20;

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
        if (_store.ImportanceOf(scope) != Importance.Passing)
            return AsFailedJob(scope);

        var entry = _store[scope];
        var children = _store.Children(scope).ToList();
        var judged = children.ConvertAll(child => KeptOfChild(child, depth + 1));

        // A worker's failures are in its jobs. A job's are in its own lines.
        var accepted = children.Where((_, i) => judged[i] is not null).ToList();
        if (entry.Is(EntryState.Ending) && accepted.Count > 0 && accepted.TrueForAll(IsLeaf))
            return AsFailedJob(scope);

        // In the first part, the last lines may be all that is ever known of a hang.
        for (var i = children.Count - 1; IsOwnLineOfFirstPart(i); i--)
            judged[i] ??= reader.Subtree(children[i]);

        HoldRejected(scope, children, judged);
        TreeNode[] kept = [.. judged.OfType<TreeNode>()];
        if (kept.Length > 0 || !entry.Is(EntryState.Continued) || _store.HasResult(scope))
            return reader.Node(scope, kept);

        // The scope was written as open. Write its end, or it will look hung.
        return entry.Is(EntryState.Ending) ? reader.Node(scope, [new TreeNode(Recorder.Ended)]) : null;

        bool IsOwnLineOfFirstPart(int i) =>
            !entry.Is(EntryState.Continued) && i >= Math.Max(0, children.Count - MaxFirstLeaves) && IsLeaf(children[i]);
    }

    private TreeNode AsFailedJob(int scope)
    {
        var job = reader.Subtree(scope);
        return job with { Children = [.. rejected.TakeChildren(job.RecordedId), .. job.Children] };
    }

    private void HoldRejected(int scope, List<int> children, List<TreeNode?> kept)
    {
        var id = _store.IdOf(scope);
        for (var i = 0; i < children.Count; i++)
        {
            if (kept[i] is not null)
                rejected.NoteWritten(id);
            else if (!_store[children[i]].Is(EntryState.Open))
                rejected.AddChild(id, reader.Subtree(children[i]));
        }

        if (_store[scope].Is(EntryState.Ending))
            rejected.TakeChildren(id);
    }

    private bool IsLeaf(int index) =>
        _store[index].LastChild == NodeStore.Top
        && !_store[index].Is(EntryState.Open | EntryState.Continued)
        && _store.SpanOf(index).OpenedAt == 0;

    private TreeNode? KeptOfChild(int child, int depth)
    {
        var entry = _store[child];
        if (entry.Is(EntryState.Open) && entry.Is(EntryState.Continued) && depth < MaxJobDepth && !isLast)
            return KeptOfScope(child, depth);
        if (entry.Is(EntryState.Ending) && _store.ImportanceOf(child) != Importance.Passing)
            return AsFailedJob(child);

        // A nested scope may as well be one slow job, whose own lines are needed if it fails later.
        var node = reader.Subtree(child);
        if (entry.Is(EntryState.Open | EntryState.Ending) || (depth > 2 && IsLeaf(child)))
            return node;

        // At the top level, a job that an exception left would be marked as failed.
        var wasLeft = _store.FieldsOf(child) is { WasLeftByException: true };
        return rules.Kept(node, _store.SpanOf(child).Duration, countsAsFailed: wasLeft);
    }
}
