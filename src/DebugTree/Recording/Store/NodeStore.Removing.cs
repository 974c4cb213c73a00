#if NET
using System.Runtime.CompilerServices;
#endif

namespace DebugTree.Recording;

// Removing what a stream takes or the program discards. It is the longest work that is done under the lock.
internal sealed partial class NodeStore
{
    private const int LongestWalk = 4096;

    // Unlinking a child takes a walk round its siblings, so a discarded one stays linked until its tree is removed.
    private bool _hasInnerGarbage;

    /// <summary>Marks a subtree as garbage, and unlinks what was already garbage in it.</summary>
    /// <param name="open">Gets the entries among them that are open.</param>
    /// <returns>The highest importance among them.</returns>
    public Importance RemoveTree(int root, List<int>? open = null)
    {
        UnlinkGarbageWithin(root);
        _hasInnerGarbage |= _entries[root].Parent != Top;

        var importance = Importance.Passing;
        var index = root;
        for (var walked = 0; index != Top && walked < LongestWalk; walked++)
        {
            ref var entry = ref _entries[index];
            entry.State |= EntryState.Removed;
            importance = Max(importance, ImportanceOf(index));
            RemovedCount++;
            RemovedTextLength += TextLengthOf(index);
            if (entry.Is(EntryState.Open))
                open?.Add(index);
            index = NextWithin(root, index);
        }

        return index == Top ? importance : Max(importance, RemoveOrphans(root, open));
    }

    public bool HasFailureOrException(int root)
    {
        for (var index = root; index != Top; index = NextWithin(root, index))
        {
            if (ImportanceOf(index) != Importance.Passing)
                return true;
        }

        return false;
    }

    /// <summary>Unlinks an entry's garbage children. Not for the top, since streams read its garbage.</summary>
    public void UnlinkGarbage(int parent)
    {
        var end = _entries[parent].LastChild;
        var (first, last) = (Top, Top);
        var child = FirstChild(parent);
        while (child != Top)
        {
            var next = child == end ? Top : _entries[child].Next;
            if (!_entries[child].Is(EntryState.Removed))
            {
                if (last == Top)
                    first = child;
                else
                    _entries[last].Next = child;
                last = child;
            }

            child = next;
        }

        if (last != Top)
            _entries[last].Next = first;
        _entries[parent].LastChild = last;
    }

    private static Importance Max(Importance a, Importance b) => a > b ? a : b;

    private void UnlinkGarbageWithin(int root)
    {
        for (var index = root; _hasInnerGarbage && index != Top; index = NextWithin(root, index))
            UnlinkGarbage(index);
    }

    // Going through the memory in order is several times as fast as following the links.
#if NET
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
#endif
    private Importance RemoveOrphans(int first, List<int>? open)
    {
        var hasSideText = _fields.IsUsed || _results.IsUsed || _properties.IsUsed;
        var importance = Importance.Passing;
        var count = 0;
        var text = 0L;
        var removedParent = first;
        var index = first;
        while (index < End)
        {
            foreach (ref var entry in _entries.ChunkFrom(index, End))
            {
                // Siblings tend to lie together, so the last parent that was found removed spares most look-ups.
                var isOrphan = !entry.Is(EntryState.Removed)
                    && (entry.Parent == removedParent || _entries[entry.Parent].Is(EntryState.Removed));
                if (isOrphan)
                {
                    removedParent = entry.Parent;
                    entry.State |= EntryState.Removed;
                    count++;
                    if (hasSideText || entry.Level is not null)
                        importance = Max(importance, ImportanceOf(index));
                    text += entry.TextLength == StoredText.WholeChunk ? Label(index).Span.Length : entry.TextLength;
                    text += hasSideText ? SideTextLengthOf(index) : 0;
                    if (entry.Is(EntryState.Open))
                        open?.Add(index);
                }

                index++;
            }
        }

        RemovedCount += count;
        RemovedTextLength += text;
        return importance;
    }
}
