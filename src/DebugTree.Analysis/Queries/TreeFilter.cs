using System.Collections;

namespace DebugTree.Analysis;

/// <summary>What <see cref="TreeEdits"/>' Filter and Prune do, for trees of any size.</summary>
internal static class TreeFilter
{
    private const int NoDepth = int.MaxValue;

    /// <summary>Keeps the nodes that match, and their ancestors. A placeholder stays beside a node that does.</summary>
    /// <returns>Null if nothing matches.</returns>
    public static IWalkable? Filter(this IWalkable tree, Func<NodeCursor, bool> test, bool keepDescendants = false)
    {
        var kept = new SelectedTree(tree);
        var parents = new BitArray(checked((int)tree.Count));
        var path = new List<(int Index, bool IsFailed)>();
        var hasPlaceholder = false;
        var keptDepth = NoDepth;
        var skippedDepth = NoDepth;
        var cursor = tree.Walk();
        for (var index = 0; cursor.MoveNext(); index++)
        {
            var depth = cursor.Depth;
            if (depth > keptDepth)
                kept.Add(index, cursor.IsFailed);
            if (depth > keptDepth || depth > skippedDepth)
                continue;

            var isPlaceholder = cursor.IsPlaceholder;
            var isMatch = !isPlaceholder && test(cursor);
            hasPlaceholder |= isPlaceholder;
            skippedDepth = isPlaceholder ? depth : NoDepth;
            keptDepth = isMatch && keepDescendants ? depth : NoDepth;
            path.SetLevel(depth, (index, cursor.IsFailed));
            if (isMatch)
                KeepPath(path, kept, parents);
        }

        if (hasPlaceholder && kept.Count > 0)
            KeepPlaceholders(tree, kept, parents);
        return kept.Count > 0 ? kept : null;
    }

    /// <summary>Removes the nodes that match, with all that is beneath them.</summary>
    /// <returns>Null if the root matches.</returns>
    public static IWalkable? Prune(this IWalkable tree, Func<NodeCursor, bool> test)
    {
        var kept = new SelectedTree(tree);
        var prunedDepth = NoDepth;
        var cursor = tree.Walk();
        for (var index = 0; cursor.MoveNext(); index++)
        {
            if (cursor.Depth > prunedDepth)
                continue;

            prunedDepth = test(cursor) ? cursor.Depth : NoDepth;
            if (prunedDepth == 0)
                return null;
            if (prunedDepth == NoDepth)
                kept.Add(index, cursor.IsFailed);
        }

        return kept;
    }

    /// <param name="parents">The nodes that have a kept child. Their own ancestors are kept already.</param>
    private static void KeepPath(List<(int Index, bool IsFailed)> path, SelectedTree kept, BitArray parents)
    {
        kept.Add(path[^1].Index, path[^1].IsFailed);
        for (var depth = path.Count - 2; depth >= 0 && !parents[path[depth].Index]; depth--)
        {
            parents[path[depth].Index] = true;
            kept.Add(path[depth].Index, path[depth].IsFailed);
        }
    }

    // A placeholder may come before the sibling that keeps it, so this takes a second pass.
    private static void KeepPlaceholders(IWalkable tree, SelectedTree kept, BitArray parents)
    {
        var path = new List<int>();
        var keptDepth = NoDepth;
        var cursor = tree.Walk();
        for (var index = 0; cursor.MoveNext(); index++)
        {
            var depth = cursor.Depth;
            path.SetLevel(depth, index);
            if (depth <= keptDepth)
                keptDepth = depth > 0 && cursor.IsPlaceholder && parents[path[depth - 1]] ? depth : NoDepth;
            if (depth >= keptDepth)
                kept.Add(index, cursor.IsFailed);
        }
    }
}
