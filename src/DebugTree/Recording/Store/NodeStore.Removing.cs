#if NET
using System.Runtime.CompilerServices;
#endif

namespace DebugTree.Recording;

// Marking what a stream takes. It is the longest thing that is done under the lock in one go.
internal sealed partial class NodeStore
{
    private const int LongestWalk = 4096;

    /// <summary>Marks a top-level entry and all beneath it as garbage, so only the top-level ring ever holds any.</summary>
    /// <param name="root">The entry.</param>
    /// <param name="open">Gets the entries among them that are open.</param>
    public void RemoveTree(int root, List<int>? open = null)
    {
        var index = root;
        for (var walked = 0; index != Top && walked < LongestWalk; walked++)
        {
            ref var entry = ref _entries[index];
            entry.State |= EntryState.Removed;
            RemovedCount++;
            RemovedTextLength += TextLengthOf(index);
            if (entry.Is(EntryState.Open))
                open?.Add(index);
            index = NextWithin(root, index);
        }

        if (index != Top)
            RemoveOrphans(root, open);
    }

    // Going through the memory in order is several times as fast as following the links.
#if NET
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
#endif
    private void RemoveOrphans(int first, List<int>? open)
    {
        var hasSideText = _extras.IsUsed || _results.IsUsed || _properties.IsUsed;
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
    }
}
