namespace DebugTree.Analysis;

/// <summary>The moves that several queries make.</summary>
internal static class Cursors
{
    /// <summary>A cursor that is at the top-level node.</summary>
    public static NodeCursor AtRoot(this IWalkable tree)
    {
        var cursor = tree.Walk();
        cursor.MoveNext();
        return cursor;
    }

    /// <summary>Moves to the next node that a query sees: no placeholder, and not beneath one.</summary>
    public static bool MovePastPlaceholders(this NodeCursor cursor)
    {
        var placeholderDepth = int.MaxValue;
        while (cursor.MoveNext())
        {
            if (cursor.Depth > placeholderDepth)
                continue;
            if (!cursor.IsPlaceholder)
                return true;

            placeholderDepth = cursor.Depth;
        }

        return false;
    }

    public static bool Any(this IWalkable tree, Func<NodeCursor, bool> test)
    {
        for (var cursor = tree.Walk(); cursor.MovePastPlaceholders();)
        {
            if (test(cursor))
                return true;
        }

        return false;
    }

    /// <summary>In a list with one item for each level, puts an item at a depth and removes those below it.</summary>
    public static void SetLevel<T>(this List<T> levels, int depth, T item)
    {
        if (depth == levels.Count)
        {
            levels.Add(item);
            return;
        }

        levels[depth] = item;
        levels.RemoveRange(depth + 1, levels.Count - depth - 1);
    }
}
