using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>The one loop that makes a tree, top down, without recursion. Every maker and every edit runs on it.</summary>
internal static class Unfold
{
    public const int MaxNodes = 2_000_000;

    /// <param name="seed">What the root is made from.</param>
    /// <param name="children">The seeds of a node's children, given its seed and depth. Each is asked for only when its turn comes.</param>
    /// <param name="finish">Makes a node from its seed and its finished children, or null to leave it out. It must not keep the list.</param>
    /// <param name="maxNodes">A limit, for sources that may be endless.</param>
    public static TreeNode? Build<T>(
        T seed,
        Func<T, int, IEnumerable<T>?> children,
        Func<T, List<TreeNode>, TreeNode?> finish,
        long maxNodes = long.MaxValue)
    {
        var open = new Stack<(T Seed, IEnumerator<T>? Unmade)>();

        // The finished children of the open node at each depth.
        var done = new List<List<TreeNode>>();
        try
        {
            open.Push((seed, children(seed, 0)?.GetEnumerator()));
            var count = 1L;
            while (true)
            {
                var (current, unmade) = open.Peek();
                var depth = open.Count - 1;
                if (done.Count == depth)
                    done.Add([]);

                if (unmade is not null && unmade.MoveNext())
                {
                    count++;
                    if (count > maxNodes)
                        throw TooLarge(maxNodes);

                    var child = unmade.Current;
                    open.Push((child, children(child, depth + 1)?.GetEnumerator()));
                    continue;
                }

                open.Pop();
                unmade?.Dispose();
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
                open.Pop().Unmade?.Dispose();
        }
    }

    /// <summary>Rebuilds a tree from the leaves up. Nodes that did not change are shared with it.</summary>
    public static TreeNode? Rebuild(TreeNode root, Func<TreeNode, TreeNode?> finish) =>
        Build(root, static (node, _) => node.Children, (node, children) => finish(node.WithChildren(children)));

    public static TreeNode WithChildren(this TreeNode node, IReadOnlyList<TreeNode> children) =>
        AreSame(children, node.Children) ? node : node with { Children = children };

    private static bool AreSame(IReadOnlyList<TreeNode> nodes, IReadOnlyList<TreeNode> others)
    {
        if (nodes.Count != others.Count)
            return false;

        for (var i = 0; i < nodes.Count; i++)
        {
            if (!ReferenceEquals(nodes[i], others[i]))
                return false;
        }

        return true;
    }

    private static TreeTooLargeException TooLarge(long limit) => new(
        $"The tree has more than {limit.ToString("N0", CultureInfo.InvariantCulture)} nodes. "
        + "If its source is endless, or shares many nodes, give it a maximum depth.");
}
