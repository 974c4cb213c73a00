using DebugTree.Model;

namespace DebugTree.Rendering;

/// <summary>Replaces each run of equal sibling subtrees with one that has the run's total times.</summary>
internal static class Folding
{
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
                (sum, next) = open.Pop();
                sum.AddChild(finished);
            }
            else
            {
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
        private Dictionary<int, Sum>? _countedChildren;

        public TreeNode Node => node;

        private bool IsCounted => (node.Marks & NodeMarks.Counted) != 0;

        public void AddChild(Sum child)
        {
            _hash = unchecked((31 * _hash) + child._hash);
            if (CandidateFor(child)?.TryAbsorb(child) == true)
                return;

            _children.Add(child);
            if (!child.IsCounted)
                return;

            _countedChildren ??= [];
            _countedChildren[child._hash] = child;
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

        private Sum? CandidateFor(Sum child)
        {
            if (!child.IsCounted)
                return _children.LastOrDefault();

            if (_countedChildren is null)
                return null;
            return _countedChildren.TryGetValue(child._hash, out var earlier) ? earlier : null;
        }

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
            if (_hash != other._hash)
                return false;

            var pairs = new List<(Sum Kept, Sum Absorbed)> { (this, other) };
            for (var i = 0; i < pairs.Count; i++)
            {
                var (a, b) = pairs[i];
                if (!NodeEquality.HaveSameText(a.Node, b.Node) || a._children.Count != b._children.Count)
                    return false;

                // The first pair is the run itself, whose count is about to grow.
                if (i > 0 && a._count != b._count)
                    return false;
                pairs.AddRange(a._children.Zip(b._children, static (x, y) => (x, y)));
            }

            foreach (var (kept, absorbed) in pairs)
                kept.AddTimesOf(absorbed);
            _count++;
            return true;
        }
    }
}
