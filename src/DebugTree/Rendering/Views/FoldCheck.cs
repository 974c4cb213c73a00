using DebugTree.Recording;

namespace DebugTree.Rendering;

/// <summary>Tells, without making nodes, whether a stored tree might have repeats, exceptions or frames to fold.</summary>
internal static class FoldCheck
{
    public static bool MayFold(NodeStore store, int root)
    {
        for (var index = root; index != NodeStore.Top; index = store.NextWithin(root, index))
        {
            if (MayFoldItself(store, index) || (index != root && ReadsLikeNextSibling(store, index)))
                return true;
        }

        return false;
    }

    private static bool ReadsLikeNextSibling(NodeStore store, int index)
    {
        var isLast = store[store[index].Parent].LastChild == index;
        return !isLast && store.Label(index).Span.SequenceEqual(store.Label(store[index].Next).Span);
    }

    private static bool MayFoldItself(NodeStore store, int index)
    {
        if (store.Label(index).Span.IndexOf('\n') >= 0)
            return true;

        if (store.ExtrasOf(index) is not { } extras)
            return false;
        return extras.Exception is not null || (extras.Marks & NodeMarks.Counted) != 0;
    }
}
