using DebugTree.Analysis;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>
/// Gives trees of any size to the writers that need nodes, a bounded number at a time. A batch is valid until the next
/// one is taken.
/// </summary>
/// <param name="format">The format that the user chose.</param>
/// <param name="partNodes">A tree with more nodes is too large to list at once.</param>
internal sealed class OutputBatches(TreeFormat format, int partNodes = TreeParts.MaxNodes)
{
    private const int NodesWorthCollecting = 25_000;

    private readonly ListingLimits _limits = new(format);

    /// <summary>What to list, and in which format. A large tree comes in parts.</summary>
    public IEnumerable<(TreeFormat Format, IReadOnlyList<TreeNode> Roots)> ForListing(IEnumerable<IWalkable> trees) =>
        Batches(trees, tree => TreeParts.Of(tree, partNodes));

    /// <summary>What to draw, and in which format. A picture cannot be continued, so a tree stays whole.</summary>
    public IEnumerable<(TreeFormat Format, IReadOnlyList<TreeNode> Roots)> ForPictures(
        IEnumerable<IWalkable> trees, int maxNodes) =>
        Batches(trees, tree => WholeTrees.Of([tree], maxNodes, "A picture"));

    /// <summary>All the trees at once, for an export that follows the format's limits.</summary>
    public (TreeFormat Format, IReadOnlyList<TreeNode> Roots) ForExport(
        IEnumerable<IWalkable> trees, int maxNodes, string purpose)
    {
        if (!_limits.HasAny)
            return (format, WholeTrees.Of(trees, maxNodes, purpose));

        var shown = ForPictures(trees, maxNodes).SelectMany(static batch => batch.Format.Shown(batch.Roots));
        return (NodeText.Unlimited(format), WholeTrees.Of(InMemoryTree.Each(shown), maxNodes, purpose));
    }

    private IEnumerable<(TreeFormat Format, IReadOnlyList<TreeNode> Roots)> Batches(
        IEnumerable<IWalkable> trees, Func<IWalkable, IEnumerable<TreeNode>> load)
    {
        List<TreeNode> held = [];
        var heldNodes = 0L;
        void Hold(IWalkable tree)
        {
            held.Add(WholeTrees.Of(tree));
            heldNodes += tree.Count;
        }

        // A large batch has reached the oldest generation. Left to itself, the collector would let three pile up.
        void Release()
        {
            held.Clear();
            if (heldNodes > NodesWorthCollecting)
                GC.Collect();
            heldNodes = 0;
        }

        foreach (var tree in trees)
        {
            if (held.Count > 0 && heldNodes + tree.Count > partNodes)
            {
                yield return (format, held);
                Release();
            }

            if (tree is not InMemoryTree && tree.Count > partNodes)
            {
                foreach (var batch in BatchesOfLarge(tree, load))
                    yield return batch;
                continue;
            }

            // Equal roots can be folded only if they are seen together.
            Hold(tree);
            if (format.FoldRepeats)
                continue;

            yield return (format, held);
            Release();
        }

        if (held.Count > 0)
            yield return (format, held);
    }

    private IEnumerable<(TreeFormat Format, IReadOnlyList<TreeNode> Roots)> BatchesOfLarge(
        IWalkable tree, Func<IWalkable, IEnumerable<TreeNode>> load)
    {
        var unlimited = format.Clone();
        unlimited.MaxDepth = null;
        unlimited.MaxChildren = null;
        var shown = _limits.HasAny ? SpooledTree.From(_limits.Apply(tree)) : [tree];
        foreach (var root in shown.SelectMany(load))
        {
            yield return (unlimited, [root]);

            // As after a large batch: the earlier parts are garbage in the oldest generation.
            GC.Collect();
        }
    }
}
