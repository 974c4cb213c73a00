namespace DebugTree.Toolkit;

/// <summary>Every node's start and length, in microseconds from the first. A node with no time of its own follows its previous sibling.</summary>
internal sealed class Timeline
{
    public Timeline(FlatTree tree)
    {
        (Starts, Lengths) = (new double[tree.Count], new double?[tree.Count]);
        var origin = tree.Nodes.Min(static node => node.Timestamp);

        // For the node at each depth of the current path, and for the top, how far its children have got.
        var reached = new List<double> { 0 };
        for (var i = 0; i < tree.Count; i++)
        {
            var (node, depth) = (tree.Nodes[i], tree.Depths[i]);
            for (; reached.Count > depth + 1; reached.RemoveAt(reached.Count - 1))
                reached[reached.Count - 2] = Math.Max(reached[reached.Count - 2], reached[reached.Count - 1]);

            Starts[i] = (node.Timestamp - origin)?.Ticks / 10.0 ?? reached[depth];
            Lengths[i] = (node.Duration ?? node.Elapsed) is { } length ? Math.Max(0, length.Ticks / 10.0) : null;
            IsTimed |= Lengths[i] is not null || node.Timestamp is not null;
            reached[depth] = Math.Max(reached[depth], Starts[i] + (Lengths[i] ?? 0));
            reached.Add(Starts[i]);
        }
    }

    public double[] Starts { get; }

    /// <summary>Null for an instant.</summary>
    public double?[] Lengths { get; }

    public bool IsTimed { get; }
}
