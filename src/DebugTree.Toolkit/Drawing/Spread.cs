namespace DebugTree.Toolkit;

/// <summary>Places nodes along the axis on which siblings lie. Each subtree gets a band of its own, so nothing overlaps.</summary>
internal static class Spread
{
    /// <returns>Where each node starts, and the length of the whole.</returns>
    public static (long[] Starts, long Total) Of(FlatTree tree, Func<int, long> size, int gap, LayoutAlignment alignment)
    {
        // One more slot, for the parent of the roots.
        var (bands, children) = (new long[tree.Count], new long[tree.Count + 1]);
        for (var i = tree.Count - 1; i >= 0; i--)
        {
            bands[i] = Math.Max(size(i), children[i + 1] - gap);
            children[tree.Parents[i] + 1] += bands[i] + gap;
        }

        var (starts, next) = (new long[tree.Count], new long[tree.Count + 1]);
        for (var i = 0; i < tree.Count; i++)
        {
            var band = next[tree.Parents[i] + 1];
            next[tree.Parents[i] + 1] += bands[i] + gap;
            starts[i] = band + Block.Offset(alignment, bands[i] - size(i));
            next[i + 1] = band + Block.Offset(alignment, bands[i] - (children[i + 1] - gap));
        }

        return (starts, Math.Max(0, children[0] - gap));
    }
}
