using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>Builds a tree from the top down without recursion, so that its depth is not limited by the stack.</summary>
internal static class NodeFactory
{
    public const int MaxNodes = 2_000_000;

    /// <param name="seed">What the root is made from.</param>
    /// <param name="children">Gives the seeds of a node's children, from its seed and depth. It is read lazily.</param>
    /// <param name="finish">Makes a node, or null to leave it out. It must not keep the list of children.</param>
    /// <param name="maxNodes">A limit, for sources that may be endless.</param>
    public static TreeNode? Build<T>(
        T seed,
        Func<T, int, IEnumerable<T>?> children,
        Func<T, List<TreeNode>, TreeNode?> finish,
        long maxNodes = long.MaxValue)
    {
        var open = new Stack<(T Seed, IEnumerator<T>? Remaining)>();

        // The finished children of the open node at each depth.
        var done = new List<List<TreeNode>>();
        try
        {
            open.Push((seed, children(seed, 0)?.GetEnumerator()));
            var count = 1L;
            while (true)
            {
                var (current, remaining) = open.Peek();
                var depth = open.Count - 1;
                if (done.Count == depth)
                    done.Add([]);

                if (remaining is not null && remaining.MoveNext())
                {
                    count++;
                    if (count > maxNodes)
                        throw TooLarge(maxNodes);

                    var child = remaining.Current;
                    open.Push((child, children(child, depth + 1)?.GetEnumerator()));
                    continue;
                }

                open.Pop();
                remaining?.Dispose();
                var node = finish(current, done[depth]);
                done[depth].Clear();
                if (depth == 0)
                    return node;
                if (node is not null)
                    done[depth - 1].Add(node);
            }
        }
        finally
        {
            while (open.Count > 0)
                open.Pop().Remaining?.Dispose();
        }
    }

    /// <summary>Rebuilds a tree from the leaves up. Nodes that did not change are shared with it.</summary>
    public static TreeNode? Rebuild(TreeNode root, Func<TreeNode, TreeNode?> finish) =>
        Build(root, static (node, _) => node.Children, (node, children) => finish(node.WithChildren(children)));

    public static TreeNode WithChildren(this TreeNode node, IReadOnlyList<TreeNode> children)
    {
        var areSame = children.Count == node.Children.Count;
        for (var i = 0; i < children.Count && areSame; i++)
            areSame = ReferenceEquals(children[i], node.Children[i]);
        return areSame ? node : node with { Children = children };
    }

    /// <summary>A node that replaces another. If its result is new, the old result's digest goes.</summary>
    public static TreeNode InPlaceOf(this TreeNode node, TreeNode old)
    {
        var hasOldDigest = node.Call is { ResultDigest: not 0 } && node.Call == old.Call && node.Result != old.Result;
        return hasOldDigest ? node with { Call = node.Call! with { ResultDigest = 0 } } : node;
    }

    private static TreeTooLargeException TooLarge(long limit) => new(
        $"The tree has more than {limit.ToString("N0", CultureInfo.InvariantCulture)} nodes. "
        + "If its source is endless, or shares many nodes, give it a maximum depth.");
}
