using DebugTree.Model;

namespace DebugTree.Rendering;

/// <summary>
/// Replaces each run of equal sibling subtrees with one that has the run's total times. Counted nodes that repeat in a
/// cycle go under one line that says so, since their counts alone would hide their order.
/// </summary>
internal static class Folding
{
    public const int MaxCycleLength = 8;

    private const string CycleLabel = "alternating";

    /// <summary>Children are folded before their parents, so that runs of runs fold too.</summary>
    public static IReadOnlyList<TreeNode> Fold(IReadOnlyList<TreeNode> roots)
    {
        var open = new Stack<(Sum Sum, int Next)>();
        var sum = new Sum(new TreeNode(null, roots));
        var next = 0;
        while (true)
        {
            if (next < sum.Node.Children.Count)
            {
                open.Push((sum, next + 1));
                sum = new Sum(sum.Node.Children[next]);
                next = 0;
            }
            else if (open.Count > 0)
            {
                var finished = sum;
                finished.FoldCycles();
                (sum, next) = open.Pop();
                sum.AddChild(finished);
            }
            else
            {
                sum.FoldCycles();
                return sum.ToNode().Children;
            }
        }
    }

    /// <summary>A subtree, with the count and the times of the equal ones that it has absorbed.</summary>
    private sealed class Sum(TreeNode node)
    {
        private readonly List<Sum> _children = [];

        // Only a node that has absorbed another has these.
        private TimeCover? _duration;
        private TimeCover? _selfTime;
        private int _count = 1;

        // Of the unfolded subtree. It spares comparing most unequal siblings, which could take quadratic time.
        private int _hash = (node.Label, node.Result).GetHashCode();
        private TreeNode? _folded;
        private List<Sum>? _countedChildren;

        public TreeNode Node => node;

        private bool IsCounted => (node.Marks & NodeMarks.Counted) != 0;

        public void AddChild(Sum child)
        {
            _hash = unchecked((31 * _hash) + child._hash);
            var candidate = child.IsCounted ? _countedChildren?.LastOrDefault() : _children.LastOrDefault();
            if (candidate?.TryAbsorb(child) == true)
                return;

            _children.Add(child);
            if (!child.IsCounted)
                return;

            _countedChildren ??= [];
            _countedChildren.Add(child);
        }

        /// <summary>Call it once all children are added.</summary>
        public void FoldCycles()
        {
            if (_countedChildren is not { Count: >= 4 } counted)
                return;

            // A cycle takes its first node's place, and its other nodes lose theirs.
            var replacements = new Dictionary<Sum, Sum?>();
            for (var start = 0; start < counted.Count;)
                start = FoldCycleAt(start, counted, replacements);
            if (replacements.Count == 0)
                return;

            var children = _children.ConvertAll(each => replacements.TryGetValue(each, out var cycle) ? cycle : each);
            _children.Clear();
            foreach (var child in children.OfType<Sum>())
            {
                if (_children.LastOrDefault()?.TryAbsorb(child) != true)
                    _children.Add(child);
            }
        }

        public TreeNode ToNode()
        {
            var all = new List<Sum> { this };
            for (var i = 0; i < all.Count; i++)
                all.AddRange(all[i]._children);

            // Backwards through the levels, so that children are ready before their parent.
            all.Reverse();
            foreach (var sum in all)
            {
                sum._folded = sum.Node with
                {
                    OwnChildren = [.. sum._children.Select(static child => child._folded!)],
                    Duration = sum._duration is { } duration ? duration.Total : sum.Node.Duration,
                    Run = new FoldedRun(sum._count, sum._selfTime is { } self ? self.Total : sum.Node.SelfTime),
                };
            }

            return _folded!;
        }

        /// <returns>Where to look for the next cycle.</returns>
        private static int FoldCycleAt(int start, List<Sum> counted, Dictionary<Sum, Sum?> replacements)
        {
            for (var length = 2; length <= MaxCycleLength; length++)
            {
                var end = start + length;
                while (end < counted.Count && counted[end].Repeats(counted[end - length]))
                    end++;
                end -= (end - start) % length;
                if (end == start + length)
                    continue;

                var cycle = new Sum(new TreeNode(CycleLabel));
                cycle._children.AddRange(counted.GetRange(start, length));
                for (var i = start + length; i < end; i++)
                    cycle._children[(i - start) % length].TryAbsorb(counted[i]);
                for (var i = start; i < end; i++)
                    replacements[counted[i]] = i == start ? cycle : null;
                return end;
            }

            return start + 1;
        }

        private bool Repeats(Sum other) => _count == other._count && PairWith(other) is not null;

        private void StartAdding()
        {
            if (_duration is not null)
                return;

            _duration = new TimeCover();
            _duration.AddDuration(node);
            _selfTime = new TimeCover();
            _selfTime.AddSelfTime(node);
        }

        private void AddTimesOf(Sum other)
        {
            StartAdding();
            other.StartAdding();
            _duration!.Add(other._duration!);
            _selfTime!.Add(other._selfTime!);
        }

        private bool TryAbsorb(Sum other)
        {
            if (PairWith(other) is not { } pairs)
                return false;

            foreach (var (kept, absorbed) in pairs)
                kept.AddTimesOf(absorbed);
            _count += other._count;
            return true;
        }

        /// <returns>The nodes of both subtrees side by side; null if they differ.</returns>
        private List<(Sum Kept, Sum Absorbed)>? PairWith(Sum other)
        {
            if (_hash != other._hash)
                return null;

            var pairs = new List<(Sum Kept, Sum Absorbed)> { (this, other) };
            for (var i = 0; i < pairs.Count; i++)
            {
                var (a, b) = pairs[i];
                if (!NodeEquality.HaveSameText(a.Node, b.Node) || a._children.Count != b._children.Count)
                    return null;

                // The first pair is the run itself, whose count is about to grow.
                if (i > 0 && a._count != b._count)
                    return null;
                pairs.AddRange(a._children.Zip(b._children, static (x, y) => (x, y)));
            }

            return pairs;
        }
    }
}
