using System.Globalization;
using DebugTree.Recording;
using DebugTree.Rendering;
using DebugTree.Toolkit;

namespace DebugTree;

// Adding calls up.
public static partial class TreeEdits
{
    /// <summary>
    /// Merges calls into one node each, most time first or, without timings, most calls first. A node's meta text has its
    /// count and self time, its duration is the total, and its properties are <c>Count</c> and <c>SelfTime</c>.
    /// </summary>
    /// <param name="root">The tree. Its root stays as it is.</param>
    /// <param name="by">Which calls to merge. By label, a call inside one with the same label adds nothing to the total.</param>
    public static TreeNode Profile(this TreeNode root, ProfileBy by = ProfileBy.Path)
    {
        Require.Defined(by, nameof(by));
        var calls = new FlatTree(Require.NotNull(root).Children);
        var (top, sums) = (new Sum(""), new Sum[calls.Count]);
        for (var i = 0; i < calls.Count; i++)
        {
            var (node, parent) = (calls.Nodes[i], by == ProfileBy.Path && calls.Parents[i] >= 0 ? sums[calls.Parents[i]] : top);
            if (!parent.Children.TryGetValue(node.Label, out var sum))
                parent.Children[node.Label] = sum = new Sum(node.Label);

            sums[i] = sum;
            sum.Count++;
            sum.Self = Add(sum.Self, node.SelfTime);
            sum.HasFailed |= node.IsFailed;
            if (i >= sum.CountedUpTo)
                (sum.Total, sum.CountedUpTo) = (Add(sum.Total, node.Duration), calls.Ends[i]);
        }

        return Unfold.Build(
            top,
            static (sum, _) => sum.Children.Values.OrderByDescending(static child => child.Total).ThenByDescending(static child => child.Count),
            (sum, children) => sum == top ? root.WithChildren(children) : sum.ToNode(children))!;
    }

    private static TimeSpan? Add(TimeSpan? a, TimeSpan? b) => a + b ?? a ?? b;

    private sealed class Sum(string label)
    {
        public Dictionary<string, Sum> Children { get; } = new(StringComparer.Ordinal);

        public int Count { get; set; }

        public TimeSpan? Total { get; set; }

        public TimeSpan? Self { get; set; }

        public bool HasFailed { get; set; }

        /// <summary>The end of the last call whose time is in the total.</summary>
        public int CountedUpTo { get; set; }

        public TreeNode ToNode(List<TreeNode> children) => new(label, children)
        {
            Meta = $"{Count.ToString(CultureInfo.InvariantCulture)}x" + (Self is { } self ? $", self {Durations.ToText(self, ascii: true)}" : null),
            Duration = Total,
            IsFailed = HasFailed,
            Properties = [new("Count", Count), new("SelfTime", Self)],
        };
    }
}
