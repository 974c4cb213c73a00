namespace DebugTree.Cli;

/// <summary>Measures a table's tree before it is built. A name with several parents is repeated under each.</summary>
internal static class ExpandedSize
{
    /// <returns>The levels to build, or null for all.</returns>
    /// <exception cref="TreeReadException">The levels that are to be shown pass the node limit.</exception>
    public static int? LevelsToBuild<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> children, TableOptions options)
    {
        if (Fits(roots, children, int.MaxValue))
            return null;

        if (options.MaxDepth is not { } levels || !Fits(roots, children, levels))
        {
            var advice = options.MaxDepth is null ? "Give --max-depth." : "Give a smaller --max-depth.";
            throw new TreeReadException($"{NodeLimit.Message} A name is repeated under each of its parents. {advice}");
        }

        options.Warn($"Its whole tree is too large, so {levels} levels are read. All below a node counts as one.");
        return levels;
    }

    private static bool Fits<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> children, int levels)
    {
        var ancestors = new HashSet<T>();
        var open = new Stack<(T Item, IEnumerator<T> Siblings)>();
        var remaining = roots.GetEnumerator();
        var count = 0;
        while (count < NodeLimit.MaxNodes)
        {
            if (remaining.MoveNext())
            {
                count++;
                if (open.Count < levels && ancestors.Add(remaining.Current))
                {
                    open.Push((remaining.Current, remaining));
                    remaining = children(remaining.Current).GetEnumerator();
                }
            }
            else if (open.TryPop(out var finished))
            {
                ancestors.Remove(finished.Item);
                remaining = finished.Siblings;
            }
            else
            {
                return true;
            }
        }

        return false;
    }
}
