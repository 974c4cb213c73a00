namespace DebugTree.Rendering;

/// <summary>Leaves each exception of a tree only on the node where a listing first comes to it, which is the innermost.</summary>
internal sealed class ExceptionsOnce
{
    private const int MaxTracesCompared = 64;

    private readonly Dictionary<string, List<string>> _traces = [];

    public static IReadOnlyList<TreeNode> In(IReadOnlyList<TreeNode> roots) => [.. roots.Select(static root => new ExceptionsOnce().Rebuild(root))];

    /// <summary>Remembers an exception. A trace grows as its exception passes each frame, so one that starts with another is the same.</summary>
    public bool IsNew(ExceptionInfo exception)
    {
        if (!_traces.TryGetValue(exception.Summary, out var traces))
        {
            traces = [];
            _traces.Add(exception.Summary, traces);
        }

        var trace = exception.Trace ?? "";
        if (traces.Exists(seen => trace.StartsWith(seen, StringComparison.Ordinal) || seen.StartsWith(trace, StringComparison.Ordinal)))
            return false;

        if (traces.Count == MaxTracesCompared)
            traces.RemoveAt(0);
        traces.Add(trace);
        return true;
    }

    private TreeNode Rebuild(TreeNode root)
    {
        var open = new Stack<(TreeNode Node, List<TreeNode> Done)>();
        open.Push((root, []));
        while (true)
        {
            var (node, done) = open.Peek();
            if (done.Count < node.Children.Count)
            {
                var child = node.Children[done.Count];
                if (child.HasException)
                    open.Push((child, []));
                else
                    done.Add(child);
                continue;
            }

            open.Pop();
            var exception = node.Exception is { } own && IsNew(own) ? own : null;
            var rebuilt = node with { OwnChildren = [.. done], Exception = exception };
            if (open.Count == 0)
                return rebuilt;
            open.Peek().Done.Add(rebuilt);
        }
    }
}
