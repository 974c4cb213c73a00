namespace DebugTree.Rendering;

/// <summary>
/// Leaves each exception of a tree only on the node where a listing first comes to it, which is the innermost, with
/// the longest trace that any node has of it. Its text goes from messages, and from the exceptions that wrap it.
/// </summary>
internal sealed class ExceptionsOnce
{
    private readonly KnownExceptions _all = new();
    private readonly KnownExceptions _shown = new();

    public static IReadOnlyList<TreeNode> In(IReadOnlyList<TreeNode> roots) => [.. roots.Select(In)];

    private static TreeNode In(TreeNode root)
    {
        if (!root.HasException)
            return root;

        var once = new ExceptionsOnce();
        once.Collect(root);
        return once.Rebuild(root);
    }

    private void Collect(TreeNode root)
    {
        var pending = new Stack<TreeNode>([root]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (node.Exception is { } exception)
                _all.Add(ExceptionQuotes.WithoutOwnHeading(exception));
            foreach (var child in node.Children.Where(static child => child.HasException))
                pending.Push(child);
        }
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
                open.Push((node.Children[done.Count], []));
                continue;
            }

            open.Pop();
            var rebuilt = node with { OwnChildren = [.. done], Label = LabelOf(node), Exception = ExceptionOf(node) };
            if (open.Count == 0)
                return rebuilt;
            open.Peek().Done.Add(rebuilt);
        }
    }

    private string LabelOf(TreeNode node)
    {
        var label = node.Label;
        if (node.Level is null || label.IndexOf('\n') < 0)
            return label;

        if (node.Exception is { } own)
            label = ExceptionQuotes.RemoveFromMessage(label, ExceptionQuotes.WithoutOwnHeading(own));
        foreach (var exception in _all.Latest)
            label = ExceptionQuotes.RemoveFromMessage(label, exception);
        return label;
    }

    private ExceptionInfo? ExceptionOf(TreeNode node)
    {
        if (node.Exception is null)
            return null;

        var exception = _all.Longest(ExceptionQuotes.WithoutOwnHeading(node.Exception));
        var trace = exception.Trace;
        foreach (var earlier in _shown.Latest)
            trace = ExceptionQuotes.RemoveFromTrace(trace, earlier);
        return _shown.Add(exception) ? exception with { Trace = trace } : null;
    }
}
