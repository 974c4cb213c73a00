namespace DebugTree.Toolkit;

/// <summary>Every node's start and length, in microseconds from the first.</summary>
internal sealed class Timeline
{
    private const double TicksPerMicrosecond = 10;

    public Timeline(FlatTree tree)
    {
        Starts = new double[tree.Count];
        Lengths = new double?[tree.Count];
        var origin = tree.Nodes.Min(static node => node.Timestamp);

        // For the top and each node on the current path, the latest end time among its children so far.
        var reached = new List<double> { 0 };
        for (var i = 0; i < tree.Count; i++)
        {
            var node = tree.Nodes[i];
            var depth = tree.Depths[i];
            ClimbTo(depth, reached);

            // A node with no time of its own follows its previous sibling.
            Starts[i] = node.Timestamp - origin is { } offset ? Microseconds(offset) : reached[depth];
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
