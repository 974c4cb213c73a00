using DebugTree.Recording;

namespace DebugTree.Rendering;

/// <summary>Tells, without making nodes, whether a stored tree might have repeats, exceptions or frames to fold.</summary>
internal static class FoldCheck
{
    public static bool MayFold(NodeStore store, int root)
    {
        var pending = new Stack<int>();
        pending.Push(root);
        while (pending.Count > 0)
        {
            var index = pending.Pop();
            if (MayFoldItself(store, index))
                return true;

            var last = store[index].LastChild;
            if (last == NodeStore.Top)
                continue;

            for (var child = store[last].Next; child != last; child = store[child].Next)
            {
                if (store.Label(child).Span.SequenceEqual(store.Label(store[child].Next).Span))
                    return true;
                pending.Push(child);
            }

            pending.Push(last);
        }

        return false;
    }

    private static bool MayFoldItself(NodeStore store, int index)
    {
        if (store.Label(index).Span.IndexOf('\n') >= 0)
            return true;

        return store.ExtrasOf(index) is { } extras && (extras.Exception is not null || (extras.Marks & NodeMarks.Counted) != 0);
    }
}
