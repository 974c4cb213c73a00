using DebugTree.Model;
using DebugTree.Recording;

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

    /// <summary>The same for a store, which stays as it is.</summary>
    /// <returns>The nodes to list in place of some entries, without their children; null if there are none.</returns>
    public static Dictionary<int, TreeNode>? In(StoreReader reader)
    {
        if (reader.Store is not { HasOptionalFields: true } store)
            return null;

        Dictionary<int, TreeNode>? replaced = null;
        foreach (var root in reader.Only == NodeStore.Top ? store.Roots() : [reader.Only])
        {
            if (Collect(store, root) is not { } once)
                continue;

            replaced ??= [];
            foreach (var index in ChildrenFirst(store, root).Where(index => MayChange(store, index)))
                replaced[index] = once.Change(reader.Node(index, []));
        }

        return replaced;
    }

    private static ExceptionsOnce? Collect(NodeStore store, int root)
    {
        ExceptionsOnce? once = null;
        for (var index = root; index != NodeStore.Top; index = store.NextWithin(root, index))
        {
            if (store.FieldsOf(index)?.Exception is not { } exception)
                continue;

            once ??= new ExceptionsOnce();
            once._all.Add(ExceptionQuotes.WithoutOwnHeading(exception));
        }

        return once;
    }

    private static IEnumerable<int> ChildrenFirst(NodeStore store, int root)
    {
        var index = root;
        while (true)
        {
            while (store[index].LastChild != NodeStore.Top)
                index = store.FirstChild(index);

            yield return index;
            while (index != root && index == store[store[index].Parent].LastChild)
            {
                index = store[index].Parent;
                yield return index;
            }

            if (index == root)
                yield break;
            index = store[index].Next;
        }
    }

    private static bool MayChange(NodeStore store, int index)
    {
        var mayQuote = store[index].Level is not null && store.Label(index).Span.IndexOf('\n') >= 0;
        return mayQuote || store.FieldsOf(index)?.Exception is not null;
    }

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
                var child = node.Children[done.Count];
                if (child is { Children.Count: 0, Exception: null, Level: null })
                    done.Add(child);
                else
                    open.Push((child, []));
                continue;
            }

            open.Pop();
            var rebuilt = Change(node) with { OwnChildren = [.. done] };
            if (open.Count == 0)
                return rebuilt;
            open.Peek().Done.Add(rebuilt);
        }
    }

    private TreeNode Change(TreeNode node)
    {
        var label = LabelOf(node);
        var exception = ExceptionOf(node);

        // A call's own line has the message too, as when it passes on what its database command threw.
        if (exception is null && node.Exception is { } shown && label == $"threw {shown.Summary}")
            label = $"threw {shown.TypeName}, shown above";
        return node with { Label = label, Exception = exception };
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

        var isNewInstance = _shown.AddInstance(node.Exception);
        if (_shown.Add(exception))
            return node.Exception with { Trace = trace };

        // Another exception with the same text keeps its first line, or its node would fail with no reason.
        return isNewInstance ? node.Exception with { Trace = "" } : null;
    }
}
