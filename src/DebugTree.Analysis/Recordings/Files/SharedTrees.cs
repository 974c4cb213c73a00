namespace DebugTree.Analysis;

/// <summary>The finished trees that have records both in one chunk and elsewhere.</summary>
internal sealed class SharedTrees
{
    private readonly List<long> _ids = [];
    private long _lowest = long.MaxValue;
    private long _highest;

    /// <summary>Those of them that have lost records elsewhere; null for none.</summary>
    public HashSet<long>? WithGaps { get; private set; }

    public void Add(long id, bool hasGap)
    {
        _ids.Add(id);
        _lowest = Math.Min(_lowest, id);
        _highest = Math.Max(_highest, id);
        if (hasGap)
            (WithGaps ??= []).Add(id);
    }

    /// <summary>Notes in the chunks that are left which of their trees were also in chunks that have gone.</summary>
    public static void MarkGaps(List<Chunk> gone, IEnumerable<Chunk> left)
    {
        var lost = new HashSet<long>();
        foreach (var chunk in gone)
            lost.UnionWith(chunk.SharedTrees?._ids ?? []);
        if (lost.Count == 0)
            return;

        // Ids grow with time, so their range passes over nearly every chunk.
        var lowest = lost.Min();
        var highest = lost.Max();
        foreach (var chunk in left)
        {
            if (chunk.SharedTrees is { } trees && trees._lowest <= highest && trees._highest >= lowest)
                trees.MarkGaps(lost);
        }
    }

    private void MarkGaps(HashSet<long> lost)
    {
        foreach (var id in _ids.Where(lost.Contains))
            (WithGaps ??= []).Add(id);
    }
}
