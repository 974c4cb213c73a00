using DebugTree.Recording;

namespace DebugTree.Rendering;

/// <summary>Tells, without making nodes, whether stored trees might have repeats to fold.</summary>
internal static class FoldCheck
{
    /// <param name="root">One top-level entry, or <see cref="NodeStore.Top"/> for all.</param>
    public static bool MayHaveRepeats(NodeStore store, int root)
    {
        for (var index = FirstOf(store, root); index != NodeStore.Top; index = store.NextWithin(root, index))
        {
            var isCounted = store.FieldsOf(index) is { } fields && (fields.Marks & NodeMarks.Counted) != 0;
            if (isCounted || (index != root && ReadsLikeNextSibling(store, index)))
                return true;
        }

        return false;
    }

    private static int FirstOf(NodeStore store, int root) => root == NodeStore.Top ? store.FirstChild(root) : root;

    private static bool ReadsLikeNextSibling(NodeStore store, int index)
    {
        var isLast = store[store[index].Parent].LastChild == index;
        return !isLast && store.Label(index).Span.SequenceEqual(store.Label(store[index].Next).Span);
    }
}
