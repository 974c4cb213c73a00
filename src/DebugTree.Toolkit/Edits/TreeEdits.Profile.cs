using DebugTree.Toolkit;

namespace DebugTree;

// Adding calls up.
public static partial class TreeEdits
{
    /// <summary>
    /// Merges calls into one node each, most time first or, without timings, most calls first. A node's meta text has
    /// its count and self time, its duration is the total, and its properties are <c>Count</c> and <c>SelfTime</c>.
    /// Time in which calls overlap counts once. Under a root that has no duration, the trees are taken as separate
    /// runs, and added up.
    /// </summary>
    /// <param name="root">The tree. Its root stays as it is.</param>
    /// <param name="by">Which calls to merge. In a list, a recursive call adds nothing to the total.</param>
    public static TreeNode Profile(this TreeNode root, ProfileBy by = ProfileBy.Path)
    {
        Require.Defined(by, nameof(by));
        var calls = new FlatTree(Require.NotNull(root).Children);
        var profiler = new Profiler(by, hasSeparateRuns: root.Duration is null);
        for (var i = 0; i < calls.Count; i++)
        {
            var node = calls.Nodes[i];
            var method = profiler.NeedsMethods ? CallLabels.MethodOf(node) : null;
            profiler.Add(new ProfiledNode(calls.Depths[i], node.Label, method)
            {
                Timestamp = node.Timestamp,
                Duration = node.Duration,
                Elapsed = node.Elapsed,
                GivenSelfTime = node.Run?.SelfTime,
                IsFailed = node.IsFailed,
                IsPlaceholder = node.IsPlaceholder,
            });
        }

        return root.WithChildren([.. profiler.Finish()]) with { SelfTime = root.SelfTime };
    }
}
