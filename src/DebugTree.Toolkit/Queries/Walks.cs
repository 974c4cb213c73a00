namespace DebugTree.Toolkit;

/// <summary>The walks behind the queries. They start at a root or above a list, and pass over placeholders.</summary>
internal static class Walks
{
    public static IEnumerable<NodePath> From(NodePath start, TreeOrder order, Func<NodePath, bool>? descend)
    {
        if (Require.Defined(order, nameof(order)) == TreeOrder.LevelOrder)
            return Levels(start, descend).SelectMany(static level => level);

        var childrenFirst = order switch
        {
            TreeOrder.PreOrder => 0,
            TreeOrder.InOrder => 1,
            _ => int.MaxValue,
        };
        return Roots(start).SelectMany(root => DepthFirst(root, childrenFirst, descend));
    }

    public static IEnumerable<IReadOnlyList<NodePath>> Levels(NodePath start, Func<NodePath, bool>? descend)
    {
        var level = Roots(start).ToList();
        while (level.Count > 0)
        {
            yield return level;
            level = [.. level.Where(path => descend?.Invoke(path) != false).SelectMany(static path => path.Children)];
        }
    }

    /// <summary>Adds an item to a set, with all that it leads to in a graph that may have cycles.</summary>
    public static void AddReachable<T>(T start, Func<T, IEnumerable<T>> childrenOf, HashSet<T> reached)
    {
        var pending = new Stack<T>(reached.Add(start) ? [start] : []);
        while (pending.Count > 0)
        {
            foreach (var child in childrenOf(pending.Pop()).Where(reached.Add))
                pending.Push(child);
        }
    }

    private static IEnumerable<NodePath> Roots(NodePath start)
    {
        if (start.Depth < 0)
            return start.Children;
        return start.Node.IsPlaceholder ? [] : [start];
    }

    private static IEnumerable<NodePath> DepthFirst(NodePath root, int childrenFirst, Func<NodePath, bool>? descend)
    {
        var open = new Stack<(NodePath Path, int Count, int Next)>();
        void Open(NodePath path) => open.Push((path, descend?.Invoke(path) == false ? 0 : path.Node.Children.Count, 0));

        Open(root);
        while (open.Count > 0)
        {
            var (path, count, next) = open.Pop();
            if (next == Math.Min(childrenFirst, count))
                yield return path;
            if (next == count)
                continue;

            open.Push((path, count, next + 1));
            if (!path.Node.Children[next].IsPlaceholder)
                Open(path.Child(next));
        }
    }
}
