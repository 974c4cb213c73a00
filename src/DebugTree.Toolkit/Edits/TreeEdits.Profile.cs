using System.Globalization;
using DebugTree.Model;
using DebugTree.Rendering;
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
    /// <param name="by">Which calls to merge. By label, a recursive call adds nothing to the total.</param>
    public static TreeNode Profile(this TreeNode root, ProfileBy by = ProfileBy.Path)
    {
        Require.Defined(by, nameof(by));
        var calls = new FlatTree(Require.NotNull(root).Children);
        var top = new CallTotal("");
        var sums = new CallTotal[calls.Count];
        var run = 0;
        for (var i = 0; i < calls.Count; i++)
        {
            if (calls.Nodes[i].IsPlaceholder && calls.IsLeaf(i))
                continue;
            if (calls.Parents[i] < 0 && root.Duration is null)
                run = i;

            var parent = by == ProfileBy.Path && calls.Parents[i] >= 0 ? sums[calls.Parents[i]] : top;
            sums[i] = parent.Child(calls.Nodes[i].Label);
            sums[i].Add(calls, i, run);
        }

        return NodeFactory.Build(
            top,
            static (sum, _) => sum.Children.Values
                .OrderByDescending(static child => child.Total.Total)
                .ThenByDescending(static child => child.Count),
            (sum, children) =>
                sum == top ? root.WithChildren(children) with { SelfTime = root.SelfTime } : sum.ToNode(children))!;
    }

    private sealed class CallTotal(string label)
    {
        private readonly TimeCover _self = new();
        private bool _hasFailed;
        private int _run;

        // The end of the last call whose time is in the total.
        private int _countedUpTo;

        public Dictionary<string, CallTotal> Children { get; } = new(StringComparer.Ordinal);

        public int Count { get; private set; }

        public TimeCover Total { get; } = new();

        private string? SelfText => _self.Total is { } self ? $", self {Durations.ToText(self, ascii: true)}" : null;

        public CallTotal Child(string childLabel)
        {
            if (!Children.TryGetValue(childLabel, out var child))
                Children[childLabel] = child = new CallTotal(childLabel);
            return child;
        }

        public void Add(FlatTree calls, int index, int run)
        {
            if (run != _run)
            {
                _run = run;
                Total.Settle();
                _self.Settle();
            }

            var call = calls.Nodes[index];
            Count++;
            _self.AddSelfTime(call);
            _hasFailed |= call.IsFailed;
            if (index < _countedUpTo)
                return;

            Total.AddDuration(call);
            _countedUpTo = calls.Ends[index];
        }

        public TreeNode ToNode(List<TreeNode> children) => new(label, children)
        {
            Meta = $"{Count.ToString(CultureInfo.InvariantCulture)}x{SelfText}",
            Duration = Total.Total,
            SelfTime = _self.Total,
            IsFailed = _hasFailed,
            Properties = [new("Count", Count), new("SelfTime", _self.Total)],
        };
    }
}
