using System.Globalization;

namespace DebugTree.Rendering;

/// <summary>Which nodes a format shows, and in what order. Lines count what its limits hide.</summary>
internal readonly struct ShownNodes(TreeFormat format, Glyphs glyphs)
{
    private static readonly string[] EmptyValues = [": ", ": null", ": \"\"", ": []", ": {}"];

    // The top-level nodes are nobody's children, so MaxChildren leaves them alone.
    public IReadOnlyList<TreeNode> Roots(IReadOnlyList<TreeNode> roots)
    {
        // Folding comes first, since repeats that failed alike are equal only while each has its exception.
        var shown = format.FoldRepeats ? Folding.Fold(roots) : roots;
        return format.ShowExceptionsOnce ? ExceptionsOnce.In(shown) : shown;
    }

    public IReadOnlyList<TreeNode> Children(TreeNode parent, int childDepth)
    {
        var children = parent.Children;
        if (format.HideEmptyValues)
            children = [.. children.Where(static node => !IsEmptyValue(node))];

        if (children.Count > 0 && childDepth >= format.MaxDepth)
        {
            children = [Hidden(children, CountAll(children), "deeper")];
        }
        else if (format.MaxChildren is { } most && children.Count > most)
        {
            var head = (most + 1) / 2;
            var hidden = children.Count - most;
            var notice = Hidden(children.Skip(head).Take(hidden), hidden, "more");
            children = [.. children.Take(head), notice, .. children.Skip(head + hidden)];
        }

        return format.ReverseChildren ? [.. children.Reverse()] : children;
    }

    /// <summary>The whole of it, as new trees.</summary>
    public IReadOnlyList<TreeNode> Trees(IReadOnlyList<TreeNode> roots)
    {
        var top = new Unfinished(new TreeNode(null), Roots(roots));
        var open = new Stack<Unfinished>([top]);
        while (top.Done.Count < top.Shown.Count)
        {
            var parent = open.Peek();
            if (parent.Done.Count < parent.Shown.Count)
            {
                var child = parent.Shown[parent.Done.Count];
                open.Push(new Unfinished(child, Children(child, open.Count)));
                continue;
            }

            open.Pop();
            open.Peek().Done.Add(parent.Finish());
        }

        return top.Done;
    }

    private static bool IsEmptyValue(TreeNode node)
    {
        if (node is not { Children.Count: 0, Result: null, Meta: null, Exception: null })
            return false;

        return node.Label.Length == 0
            || Array.Exists(EmptyValues, value => node.Label.EndsWith(value, StringComparison.Ordinal));
    }

    private static long CountAll(IReadOnlyList<TreeNode> nodes)
    {
        var count = 0L;
        var pending = new Stack<TreeNode>(nodes);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (!node.IsPlaceholder)
                count++;
            foreach (var child in node.Children)
                pending.Push(child);
        }

        return count;
    }

    // A limit must not hide that something failed.
    private TreeNode Hidden(IEnumerable<TreeNode> nodes, long count, string where) =>
        new($"{glyphs.Ellipsis} {count.ToString(CultureInfo.InvariantCulture)} {where}")
        {
            IsFailed = nodes.Any(static node => node.HasFailure),
            DroppedCount = count,
        };

    /// <summary>A node whose shown children are still being copied.</summary>
    private sealed class Unfinished(TreeNode node, IReadOnlyList<TreeNode> shown)
    {
        public IReadOnlyList<TreeNode> Shown => shown;

        public List<TreeNode> Done { get; } = [];

        // A user's function may know a node by its identity, so one that did not change is not copied.
        public TreeNode Finish()
        {
            var isSame = Done.Count == node.Children.Count
                && Done.Zip(node.Children, ReferenceEquals).All(static same => same);
            return isSame ? node : node with { Children = Done };
        }
    }
}
