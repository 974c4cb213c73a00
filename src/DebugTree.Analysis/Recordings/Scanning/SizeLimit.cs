using DebugTree.Files;

namespace DebugTree.Analysis;

/// <summary>
/// Keeps a recording within <c>--max-size</c>, by deleting segments: the least valuable, and then the oldest.
/// </summary>
internal sealed class SizeLimit(ChunkFinder finder, ChunkStore store, TreeScanner scanner, Gaps gaps)
{
    private enum Worth
    {
        PassingTrees,
        FinishedCallsOfOpenTrees,
        FailedTrees,

        /// <summary>The starts of calls that are still open, which are the path to a later crash.</summary>
        OpenCalls,
    }

    /// <returns>How many bytes it has freed, which may be fewer than wanted.</returns>
    public long Free(long wanted)
    {
        var openTrees = new Dictionary<Segment, HashSet<ScannedTree>>();
        foreach (var tree in scanner.Trees)
        {
            foreach (var segment in tree.Ranges.Select(static range => range.Chunk.Segment).OfType<Segment>())
                (openTrees.GetValueOrDefault(segment) ?? (openTrees[segment] = [])).Add(tree);
        }

        var candidates =
            from process in finder.Processes
            from pair in process.Segments
            where (pair.Value.IsComplete || process.IsReadToEnd) && pair.Value.Chunks.Count > 0
            let open = openTrees.GetValueOrDefault(pair.Value) ?? []
            let worth = WorthOf(pair.Value, open)
            orderby worth, pair.Value.Chunks[0].Number
            select (Process: process, Index: pair.Key, Segment: pair.Value, Open: open, Worth: worth);

        var freed = 0L;
        var paths = new List<string>();
        var ordered = candidates.ToList();
        foreach (var each in ordered)
        {
            // By the next time, more of the least valuable kind may be there.
            if (freed >= wanted || each.Worth != ordered[0].Worth)
                break;

            Drop(each.Segment, each.Open, each.Worth);
            paths.Add(each.Segment.Path);
            each.Process.Segments.Remove(each.Index);
            freed += each.Segment.Length;
        }

        if (paths.Count == 0)
            return 0;

        gaps.Write(TreesWithGaps());
        foreach (var path in paths)
            BusyFiles.Retry(() => File.Delete(path));

        // Their ranges would otherwise grow for as long as the program runs.
        foreach (var tree in scanner.Trees.Where(static tree => tree.HasGap))
        {
            tree.ShownRanges -= tree.Ranges.Take(tree.ShownRanges).Count(static range => range.Chunk.IsDeleted);
            tree.Ranges.RemoveAll(static range => range.Chunk.IsDeleted);
        }

        return freed;
    }

    private static Worth WorthOf(Segment segment, HashSet<ScannedTree> openTrees)
    {
        if (openTrees.Count > 0 && segment.Chunks.Exists(static chunk => chunk.OpenCount > 0))
            return Worth.OpenCalls;
        if (segment.Chunks.Exists(static chunk => chunk.HasFailedTree || chunk.HasFailure))
            return Worth.FailedTrees;
        return openTrees.Count > 0 ? Worth.FinishedCallsOfOpenTrees : Worth.PassingTrees;
    }

    private void Drop(Segment segment, HashSet<ScannedTree> openTrees, Worth worth)
    {
        gaps.Add(segment, hasOtherTrees: worth != Worth.PassingTrees);
        segment.Chunks.ForEach(store.Remove);
        SharedTrees.MarkGaps(segment.Chunks, store.All);
        foreach (var tree in openTrees)
            tree.HasGap = true;
    }

    // A finished tree of which nothing is left is not named, or the list would grow for as long as the program runs.
    private HashSet<long> TreesWithGaps()
    {
        var trees = scanner.Trees.Where(static tree => tree.HasGap).Select(static tree => tree.Id).ToHashSet();
        foreach (var chunk in store.All)
        {
            if (chunk.SharedTrees?.WithGaps is { } finished)
                trees.UnionWith(finished);
        }

        return trees;
    }
}
