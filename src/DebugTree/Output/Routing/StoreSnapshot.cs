using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>All that a store held at one moment. Its creator must call <see cref="Release"/>.</summary>
internal sealed class StoreSnapshot(TreeStore tree, NodeStore store, long now)
{
    // Compacting is slow, so the first queue thread that needs the nodes does it.
    private readonly Lazy<Forest> _roots = new(() => new Forest(new StoreReader(tree.Compacted(store), now)));

    public OutputItem ToOutputItem(bool isExitFlush = false) =>
        new(() => _roots.Value, new QueueSize(store.LiveCount, store.TextLength))
        {
            Store = store,
            IsExitFlush = isExitFlush,
            ShowsOpen = isExitFlush || ProcessEnd.IsAbrupt,
        };

    /// <summary>The nodes without compaction, which cannot run under the lock.</summary>
    public IReadOnlyList<TreeNode> AsRecorded() => [.. store.Roots().Select(new StoreReader(store, now).Subtree)];

    public void Release() => store.Release();
}
