using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>All that a store held at one moment. Whoever made it holds the store until <see cref="Release"/>.</summary>
internal sealed class Remainder(TreeStore tree, NodeStore store, long now)
{
    // Bringing it within the limits takes a while, and so is left to the first queue that gets to it.
    private readonly Lazy<Forest> _roots = new(() => new Forest(new Recorded(tree.Tidied(store), now)));

    public Delivery ToDelivery(bool isExitFlush = false) =>
        new(() => _roots.Value, new Load(store.LiveCount, store.TextLength))
        {
            Store = store,
            IsExitFlush = isExitFlush,
            ShowsOpen = isExitFlush || ProcessEnd.IsHurried,
        };

    /// <summary>For the holder of the lock, who cannot have the store tidied.</summary>
    public IReadOnlyList<TreeNode> AsRecorded() => [.. store.Roots().Select(new Recorded(store, now).Subtree)];

    public void Release() => store.Release();
}
