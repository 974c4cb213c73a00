using DebugTree.Run;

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
    private long? _linkedCount;

    public ScannedTree Scanned => tree;

    /// <summary>The other processes' trees that go beneath its nodes.</summary>
    public IReadOnlyList<LinkedTree> Linked { get; set; } = [];

    public long Count => Loaded().NodeCount + CountLinked();

    public bool HasFailure =>
        !tree.IsExcused
        && (tree.HasNewFailure || HasLinkedFailure || (stop is { IsFailed: true } && Loaded().Notes.Contains(stop)));

    /// <summary>Whether it has scopes, requests or queries.</summary>
    public bool HasBranches => tree.HasBranches || Linked.Any(static each => each.Tree.HasBranches);

    /// <summary>Whether a listing leaves it out, as only a constructor or a lambda with nothing to tell.</summary>
    public bool IsMinor =>
        recording.IsListing && tree is { HasRootEnded: true, IsFailed: false, RootMethod.Role: var role }
        && (role & (MethodRole.Constructor | MethodRole.Lambda)) != 0
        && Count == 1 && recording.Decoder.ResultOf(Loaded()[0]) is null;

    private bool HasLinkedFailure => Linked.Any(static each => each.Tree.FailsItsCaller);

    // A process that is stopped is no failure of its caller, which may have stopped it.
    private bool FailsItsCaller => tree.HasNewFailure || HasLinkedFailure;

    public NodeCursor Walk() => CursorOver(Loaded(), _maxCalls, tree.IsExcused);

    public NodeCursor WalkForSearch(NodeMatcher matcher)
    {
        var isWhole = tree is { HasRootEnded: true, OpenCount: 0, HasGap: false } && !recording.IsDamaged;
        var isWorthIt = !_isLoaded && !recording.IsListing && tree.Ranges.Count > 1 && Linked.Count == 0;
        return isWhole && isWorthIt && recording.Loader.TryLoadMatches(tree, matcher)
            ? new RowCursor(recording.Loader.Rows, recording.Decoder, tree.Process, now)
            : Walk();
    }

    /// <summary>Passes over one node, and what the selection admits beneath it. Null if it is not there.</summary>
    public NodeCursor? WalkBeneath(SubtreeSelection selection)
    {
        recording.Loader.LoadBeneath(tree, selection, stop);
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
            _linkedCount = null;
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
        recording.Linker.Forget(tree);
    }

    private long CountLinked() => _linkedCount ??=
        LinkedTree.Groups(Linked).Count()
        + Linked.Sum(each => each.Tree.WalkAsLinked(_maxCalls, tree.IsExcused).LongCount());

    private NodeCursor CursorOver(RowTable rows, int maxCalls, bool isExcused)
    {
        var own = new RowCursor(rows, recording.Decoder, tree.Process, now) { ShortensArguments = recording.IsListing };
        return Linked.Count == 0 ? own : new LinkedCursor(own, Linked, each => each.WalkAsLinked(maxCalls, isExcused));
    }

    /// <summary>Gives its cursor at each node. It has a loader of its own, since the tree above it is loaded.</summary>
    private IEnumerable<NodeCursor> WalkAsLinked(int maxCalls, bool isExcused)
    {
        if (!recording.SpareLoaders.TryPop(out var loader))
            loader = new TreeLoader(recording.Chunks, recording.Decoder);
        Load(loader, maxCalls);
        if (isExcused)
            loader.Rows.ClearFailures();

        for (var cursor = CursorOver(loader.Rows, maxCalls, isExcused); cursor.MoveNext();)
            yield return cursor;
        recording.SpareLoaders.Push(loader);
    }

    private void Load(TreeLoader loader, int maxCalls)
    {
        loader.Load(tree, maxCalls);
        loader.Finish(recording.IsDamaged, stop);
        if (recording.IsListing)
            loader.LeaveOutMinorCalls();
    }

    private RowTable Loaded()
    {
        var loader = recording.Loader;
        if (!_isLoaded || loader.LoadedFor != this)
        {
            Load(loader, _maxCalls);
            loader.LoadedFor = this;
            _isLoaded = true;
        }

        return loader.Rows;
    }
}
