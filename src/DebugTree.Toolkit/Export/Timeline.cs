namespace DebugTree.Toolkit;

/// <summary>Every node's start and length, in microseconds from the first.</summary>
internal sealed class Timeline
{
    private const double TicksPerMicrosecond = 10;

    public Timeline(FlatTree tree)
    {
        Starts = new double[tree.Count];
        Lengths = new double?[tree.Count];
        var origin = tree.Nodes.Where(static node => !IsRemoved(node)).Min(static node => node.Timestamp);
        (DateTimeOffset? Time, double Start) removedTop = default;

        // For the top and each node on the current path, the latest end time among its children so far.
        var reached = new List<double> { 0 };
        for (var i = 0; i < tree.Count; i++)
        {
            var node = tree.Nodes[i];
            var depth = tree.Depths[i];
            ClimbTo(depth, reached);

            // A diff's removed nodes have the first run's times, so each such subtree is moved into the second run.
            if (StartsRemovedSubtree(tree, i))
                removedTop = (node.Timestamp, Between(origin, ReplacementTime(tree, i)) ?? reached[depth]);

            // A node with no time of its own follows its previous sibling.
            var anchor = IsRemoved(node) ? removedTop : (Time: origin, Start: 0);
            Starts[i] = (anchor.Start + Between(anchor.Time, node.Timestamp)) ?? reached[depth];
            if ((node.Duration ?? node.Elapsed) is { } length)
                Lengths[i] = Math.Max(0, Microseconds(length));

            IsTimed |= IsSlice(i) || node.Timestamp is not null;
            reached[depth] = Math.Max(reached[depth], EndOf(i));
            reached.Add(Starts[i]);
        }
    }

    public double[] Starts { get; }

    /// <summary>Null for an instant.</summary>
    public double?[] Lengths { get; }

    public bool IsTimed { get; }

    public bool IsSlice(int index) => Lengths[index] is not null;

    public double EndOf(int index) => Starts[index] + (Lengths[index] ?? 0);

    private static double Microseconds(TimeSpan time) => time.Ticks / TicksPerMicrosecond;

    private static double? Between(DateTimeOffset? from, DateTimeOffset? to) =>
        to - from is { } time ? Microseconds(time) : null;

    private static bool IsRemoved(TreeNode node) => (node.Marks & NodeMarks.Removed) != 0;

    private static bool StartsRemovedSubtree(FlatTree tree, int index) =>
        IsRemoved(tree.Nodes[index]) && (tree.Parents[index] < 0 || !IsRemoved(tree.Nodes[tree.Parents[index]]));

    /// <summary>The time of the added sibling that follows a removed node, if one does.</summary>
    private static DateTimeOffset? ReplacementTime(FlatTree tree, int removed)
    {
        var next = tree.Ends[removed];
        var isSibling = next < tree.Count && tree.Parents[next] == tree.Parents[removed];
        return isSibling && (tree.Nodes[next].Marks & NodeMarks.Added) != 0 ? tree.Nodes[next].Timestamp : null;
    }

    // When a node is left, its parent's latest end time is extended to cover it.
    private static void ClimbTo(int depth, List<double> reached)
    {
        for (var deepest = reached.Count - 1; deepest > depth; deepest--)
        {
            reached[deepest - 1] = Math.Max(reached[deepest - 1], reached[deepest]);
            reached.RemoveAt(deepest);
        }
    }
}
