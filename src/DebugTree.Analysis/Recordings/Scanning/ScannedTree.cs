using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// A top-level tree as the scan knows it: where its records are, whether it has ended, and its verdict.
/// </summary>
internal sealed class ScannedTree(long id, RecordedProcess process)
{
    public long Id => id;

    public RecordedProcess Process => process;

    public List<ChunkRange> Ranges { get; } = new(capacity: 1);

    /// <summary>How many of the ranges have been shown, while the tree hung.</summary>
    public int ShownRanges { get; set; }

    /// <summary>The nodes that were open when it was last shown.</summary>
    public HashSet<long>? ShownOpen { get; set; }

    /// <summary>The counts of left-out calls that may have been raised in place since they were shown.</summary>
    public ShownCount[] ShownCounts { get; set; } = [];

    /// <summary>False for the late work of a tree that has been shown and forgotten, and if the root is lost.</summary>
    public bool HasRoot { get; set; }

    public bool HasRootEnded { get; set; }

    /// <summary>A request has ended with its response, whatever it has started.</summary>
    public bool IsRequest { get; set; }

    public RecordedMethod? RootMethod { get; set; }

    public long OpenCount { get; set; }

    /// <summary>How many calls, scopes and requests it has.</summary>
    public long CallCount { get; set; }

    public bool HasChildren { get; set; }

    public bool HasBranches { get; set; }

    public TestVerdict Verdict { get; set; }

    /// <summary>Whether its runner has passed or skipped it, so that nothing in it counts as a failure.</summary>
    public bool IsExcused => Verdict is TestVerdict.Passed or TestVerdict.Skipped;

    public bool IsFailed { get => field && !IsExcused; set; }

    /// <summary>The same for the ranges that have not been shown.</summary>
    public bool HasNewFailure { get; set; }

    /// <summary>Whether some of its records have given way to <c>--max-size</c>.</summary>
    public bool HasGap { get; set; }

    public long LastTime { get; set; }

    /// <summary>The last time at which it was found quiet, so that each silence is looked at once.</summary>
    public long QuietSince { get; set; }

    public bool IsQueued { get; set; }

    /// <summary>Whether no more records will come, though some nodes are open.</summary>
    public bool IsCutShort { get; set; }
}

/// <summary>A record that counts left-out calls, and the count that it had.</summary>
internal readonly record struct ShownCount(long Id, int Count);

/// <summary>The part of a chunk from a tree's first record there to its last. Other trees' may be in between.</summary>
internal record struct ChunkRange(Chunk Chunk, ChunkPosition From, int End, long EndId);
