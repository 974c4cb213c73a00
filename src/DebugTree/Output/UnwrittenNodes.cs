using DebugTree.Recording;
using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>Finds the nodes that a flush had not written when its writer threw.</summary>
internal static class UnwrittenNodes
{
    /// <param name="store">What was flushed. This method changes it, so nobody else may read it.</param>
    public static NodeStore Of(NodeStore store, ListingProgress progress)
    {
        var stop = progress.FirstUnwritten;
        if (stop == NodeStore.Top)
            return store;

        for (var index = store.FirstChild(NodeStore.Top); index != stop; index = store.NextWithin(NodeStore.Top, index))
            store[index].State |= EntryState.Removed;

        // An exception's line comes after its owner's children.
        var lastBegun = store[stop].Parent;
        if (progress.OwesOnlyException)
        {
            for (var index = stop; index != NodeStore.Top; index = store.NextWithin(stop, index))
                store[index].State |= EntryState.Removed;
            lastBegun = stop;
        }

        for (var index = lastBegun; index != NodeStore.Top; index = store[index].Parent)
            store[index].State = (store[index].State & ~EntryState.Removed) | EntryState.Continued;

        return StoreMerge.Of(store, new NodeStore(firstId: 1));
    }
}
