using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// The first pass over a recording: finds each tree's records, its end and its verdict, and decodes no value. Threads'
/// chunks overlap in time, so a tree counts as finished only once all records up to its last are known to be scanned.
/// </summary>
internal sealed class TreeScanner(ChunkStore store, Gaps gaps, TreeLinker linker)
{
    // Each costs about 250 bytes.
    private const int MaxLingering = 20_000;

    private readonly Dictionary<long, ScannedTree> _trees = [];
    private readonly PriorityQueue<ScannedTree, (long Time, long Id)> _finished = new();

    /// <summary>Those that have not been taken.</summary>
    public IReadOnlyCollection<ScannedTree> Trees => _trees.Values;

    /// <summary>Whether chunks are missing or broken, so that any tree may lack records.</summary>
    public bool IsDamaged { get; set; }

    public void Scan(Chunk chunk)
    {
        chunk.IsWaitingForScan = false;
        chunk.Scanned ??= chunk.Start;
        if (chunk.IsDeleted)
            return;

        var reader = new ChunkReader(store.BytesOf(chunk), chunk.Scanned.Value);
        var run = default(Run);
        try
        {
            Scan(chunk, ref reader, ref run);
            chunk.Scanned = reader.After;
        }
        catch (InvalidDataException)
        {
            // Only a buffer can be damaged here, and it will not grow any more.
            IsDamaged = true;
            chunk.Scanned = chunk.Scanned.Value with { Offset = reader.Offset };
        }

        EndRun(run);
    }

    /// <summary>Makes a tree count as finished as it is.</summary>
    public void CutShort(ScannedTree tree)
    {
        tree.IsCutShort = true;
        Enqueue(tree);
    }

    /// <summary>The finished tree that ended first; null if there is none yet.</summary>
    /// <param name="scannedUntil">No earlier record is still to be scanned.</param>
    /// <param name="linger">How long a tree waits for work that it has started and that has not begun.</param>
    public ScannedTree? Take(long scannedUntil, long linger)
    {
        while (_finished.TryPeek(out var tree, out var queued))
        {
            var wait = _finished.Count > MaxLingering ? 0 : linger;
            if (scannedUntil != long.MaxValue && scannedUntil - queued.Time <= wait)
                return null;

            _finished.Dequeue();
            tree.IsQueued = false;
            if (!IsFinished(tree))
                continue;
            if (tree.LastTime == queued.Time)
                return Forget(tree);
            Enqueue(tree);
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(Chunk chunk, ref ChunkReader reader, ref Run run)
    {
        while (reader.MoveNext())
        {
            if (reader.Tree != run.TreeId)
            {
                EndRun(run);
                run = StartRun(chunk, reader);
            }

            run.After = reader.After;
            run.HasFailure |= reader.IsFailure;
            if (reader.Opens)
            {
                run.Opened++;
                run.CallCount++;
                run.Tree!.HasBranches |= reader.Kind == RecordKind.Branch;
                chunk.OpenCount++;
            }
            else if (reader.Ends)
            {
                run.Opened--;
                store.Find(ChunkHeader.ChunkOf(reader.Id))?.OpenCount -= 1;
                run.Tree!.HasRootEnded |= reader.Id == run.TreeId;
            }
            else if (reader.Kind == RecordKind.Verdict)
            {
                run.Tree!.Verdict = (TestVerdict)Math.Max((long)run.Tree.Verdict, reader.Number);
            }
            else if (reader.Kind == RecordKind.Link)
            {
                linker.AddLink(run.Tree!, reader);
            }

            run.HasChildren |= reader.Id != run.TreeId;
            chunk.HasCounts |= reader.Kind == RecordKind.LeftOut;
        }
    }

    private Run StartRun(Chunk chunk, in ChunkReader record)
    {
        if (!_trees.TryGetValue(record.Tree, out var tree))
        {
            tree = new ScannedTree(record.Tree, chunk.Process) { HasGap = gaps.Trees.Contains(record.Tree) };
            _trees.Add(tree.Id, tree);
        }

        if (record is { IsNode: true, Parent: 0 })
        {
            chunk.RootCount++;
            tree.HasRoot = true;
            tree.HasRootEnded |= !record.Opens;
            tree.IsRequest = record is { Kind: RecordKind.Branch, Number: 1 };
            tree.RootMethod = record.Kind == RecordKind.Call ? chunk.Process.MethodOf(record.Number) : null;
            linker.AddRoot(tree, record.Time);
        }

        if (tree.Ranges.Count == tree.ShownRanges || tree.Ranges[^1].Chunk != chunk)
            tree.Ranges.Add(new ChunkRange(chunk, record.Before, 0, 0));
        return new Run { Tree = tree, TreeId = tree.Id };
    }

    private void EndRun(in Run run)
    {
        if (run.Tree is not { } tree)
            return;

        ref var range = ref CollectionsMarshal.AsSpan(tree.Ranges)[^1];
        range.End = run.After.Offset;
        range.EndId = run.After.NextId;
        range.Chunk.HasFailure |= run.HasFailure;
        tree.OpenCount += run.Opened;
        tree.CallCount += run.CallCount;
        tree.HasChildren |= run.HasChildren;
        tree.IsFailed |= run.HasFailure;
        tree.HasNewFailure |= run.HasFailure;
        tree.LastTime = Math.Max(tree.LastTime, run.After.Time);
        tree.Process.LastTime = Math.Max(tree.Process.LastTime, tree.LastTime);
        if (IsFinished(tree))
            Enqueue(tree);
    }

    private bool IsFinished(ScannedTree tree)
    {
        if (tree.IsCutShort)
            return true;
        if (tree.Verdict == TestVerdict.Pending)
            return false;
        if (tree.HasRoot)
            return tree.HasRootEnded && (tree.OpenCount <= 0 || tree.IsRequest);
        return tree.OpenCount <= 0 && !IsDamaged && !tree.HasGap;
    }

    private void Enqueue(ScannedTree tree)
    {
        if (tree.IsQueued)
            return;

        tree.IsQueued = true;
        _finished.Enqueue(tree, (tree.LastTime, tree.Id));
    }

    // The chunks remember what decides which of them give way first.
    private ScannedTree Forget(ScannedTree tree)
    {
        _trees.Remove(tree.Id);
        var isSpread = !tree.HasRoot || tree.Ranges.Count > 1 || tree.HasGap;
        foreach (var range in tree.Ranges)
        {
            range.Chunk.HasFailedTree |= tree.IsFailed || tree.OpenCount > 0;
            if (isSpread)
                (range.Chunk.SharedTrees ??= new()).Add(tree.Id, tree.HasGap);
        }

        // Late work may give way before its tree's start does, which was forgotten as if it were all of the tree.
        if (!tree.HasRoot && store.Find(ChunkHeader.ChunkOf(tree.Id)) is { } start)
            (start.SharedTrees ??= new()).Add(tree.Id, tree.HasGap);

        return tree;
    }

    /// <summary>Consecutive records of one tree.</summary>
    private struct Run
    {
        public ScannedTree? Tree;
        public long TreeId;
        public ChunkPosition After;
        public long Opened;
        public long CallCount;
        public bool HasFailure;
        public bool HasChildren;
    }
}
