namespace DebugTree.Analysis;

/// <summary>
/// A tree of a recording. It is loaded only if somebody walks it, so a passing test costs --failed nothing.
/// </summary>
/// <param name="stop">The line that says why its open nodes will never end.</param>
/// <param name="now">From which an open node's age is worked out.</param>
internal sealed class RecordedTree(RecordingReader recording, ScannedTree tree, TreeNode? stop, long now) : IWalkable
{
    private int _maxCalls = recording.MaxCalls;
    private bool _isLoaded;

    public ScannedTree Scanned => tree;

    public long Count => Loaded().NodeCount;

    public bool HasFailure =>
        !tree.IsExcused && (tree.HasNewFailure || (stop is { IsFailed: true } && Loaded().Notes.Contains(stop)));

    /// <summary>Whether it has scopes, requests or queries.</summary>
    public bool HasBranches => tree.HasBranches;

    public NodeCursor Walk() => new RowCursor(Loaded(), recording.Decoder, tree.Process, now);

    public NodeCursor WalkForSearch(NodeMatcher matcher)
    {
        var isWhole = tree is { HasRootEnded: true, OpenCount: 0, HasGap: false } && !recording.IsDamaged;
        var isWorthIt = !_isLoaded && _maxCalls == 0 && tree.Ranges.Count > 1;
        return isWhole && isWorthIt && recording.Loader.TryLoadMatches(tree, matcher)
            ? new RowCursor(recording.Loader.Rows, recording.Decoder, tree.Process, now)
            : Walk();
    }

    /// <summary>Passes over one node, and over what the focus admits beneath it. Null if the node is not there.</summary>
    public NodeCursor? WalkBeneath(Focus focus)
    {
        recording.Loader.LoadBeneath(tree, focus, stop);
        var rows = recording.Loader.Rows;
        return rows.RowCount == 0 ? null : new RowCursor(rows, recording.Decoder, tree.Process, now);
    }

    /// <summary>Lists each method less often, until the tree is small enough or each is listed once.</summary>
    /// <returns>How often that is; null if the tree was small enough.</returns>
    public int? Shrink(long maxNodes)
    {
        if (Count <= maxNodes)
            return null;

        do
        {
            _maxCalls = _maxCalls == 0 ? 10_000 : Math.Max(1, _maxCalls / 10);
            _isLoaded = false;
        }
        while (Count > maxNodes && _maxCalls > 1);
        return _maxCalls;
    }

    /// <summary>For a tree that goes on: its later records will be a continuation.</summary>
    public void MarkShown()
    {
        Loaded();
        tree.ShownOpen = recording.Loader.OpenIds();
        tree.ShownCounts = recording.Loader.LatestCounts;
        tree.ShownRanges = tree.Ranges.Count;
        tree.HasNewFailure = false;
    }

    private RowTable Loaded()
    {
        var loader = recording.Loader;
        if (!_isLoaded || loader.LoadedFor != this)
        {
            loader.Load(tree, _maxCalls);
            loader.Finish(recording.IsDamaged, stop);
            loader.LoadedFor = this;
            _isLoaded = true;
        }

        return loader.Rows;
    }
}
