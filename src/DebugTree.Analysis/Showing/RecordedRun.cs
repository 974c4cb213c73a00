using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>A recording that has been scanned once, so that any node can be found by its id.</summary>
internal sealed class RecordedRun : IShownRun
{
    // Each costs about 400 bytes.
    private const int MaxKeptTrees = 100_000;

    private readonly Dictionary<long, (TopLevelTree Top, RecordedTree Tree)> _byId = [];
    private readonly List<TopLevelTree> _trees = [];
    private readonly LinkedOutlines _linked = new();

    /// <param name="wanted">A node whose tree is kept however many there are.</param>
    public RecordedRun(RecordingReader recording, long wanted = 0)
    {
        Recording = recording;
        recording.LimitAsListed();
        recording.Decoder.WithValues = true;
        foreach (var tree in recording.ReadAll().OfType<RecordedTree>())
            Add(tree, wanted);
    }

    public RecordingReader Recording { get; }

    public string Title => Recording.Settings.Command;

    public DateTimeOffset? Time =>
        RecordingCache.StartOf(Recording.Folder) is { } start ? new(start, TimeSpan.Zero) : null;

    public IReadOnlyList<TopLevelTree> Trees => _trees;

    public long TreeCount { get; private set; }

    public long FailedCount { get; private set; }

    public long CallCount { get; private set; }

    public TopLevelTree? TreeOf(long id) => Find(id)?.Top;

    public TreeNode? NodeAt(long id) => OutlineOf(id, skip: int.MaxValue, wanted: 0)?.Node;

    public IEnumerable<TreeNode> AncestorsOf(long id)
    {
        var seen = new HashSet<long>();
        while (ParentOf(id) is not 0 and var parent && seen.Add(parent) && StartOf(parent) is { } node)
        {
            yield return node;
            id = parent;
        }
    }

    /// <summary>A node as it began, which is much quicker to find than its end.</summary>
    public TreeNode? StartOf(long id)
    {
        if (!Recording.Chunks.TryReadNode(id, out var record))
            return null;

        var process = Recording.Chunks.Find(ChunkHeader.ChunkOf(id))!.Process;
        var row = new Row(RowFlags.None, id, record.Offset, record.Time);
        return Recording.Decoder.NodeOf(Recording.Loader.Rows, row, process, now: 0);
    }

    public OutlineNode? OutlineOf(long id, int skip, int wanted)
    {
        var selection = new SubtreeSelection(id, skip, wanted);
        if (Find(id)?.Tree.WalkBeneath(selection) is not { } cursor)
            return null;

        var outline = OutlineNode.Build(cursor, at => selection.UnloadedAt(at.Bookmark().Index));
        outline?.Skipped = selection.Skipped;
        if (outline is not null && skip != int.MaxValue)
            _linked.AddTo(outline, root => OutlineOf(root, skip: 0, wanted: 0));
        return outline;
    }

    public IWalkable Listing(TopLevelTree tree) => _byId[tree.Id].Tree;

    private long ParentOf(long id) =>
        Recording.Chunks.TryReadNode(id, out var record) && record.Parent != 0 ? record.Parent : _linked.SiteOf(id);

    private (TopLevelTree Top, RecordedTree Tree)? Find(long id) =>
        id <= ChunkHeader.FirstId(int.MaxValue) && Recording.Chunks.TryReadNode(id, out var record)
        && _byId.TryGetValue(record.Tree, out var found)
            ? found
            : null;

    private void Add(RecordedTree tree, long wanted)
    {
        var scanned = tree.Scanned;
        var isRerun = scanned.Process.IsRerun;
        var linked = _linked.Add(tree);
        var callCount = scanned.CallCount + linked.Sum(static each => each.Scanned.CallCount);
        CallCount += isRerun ? 0 : callCount;

        // Work that outlasts its tree comes as a later part.
        if (_byId.TryGetValue(scanned.Id, out var earlier))
        {
            earlier.Tree.Scanned.Ranges.AddRange(scanned.Ranges);
            linked.ForEach(each => _byId.TryAdd(each.Scanned.Id, (earlier.Top, each)));
            return;
        }

        var isTest = scanned.RootMethod?.Role.HasFlag(MethodRole.Test) == true;
        var top = new TopLevelTree(scanned.Id, callCount, tree.HasFailure, isTest, isRerun);
        var isCounted = scanned.HasRoot && !isRerun;
        TreeCount += isCounted ? 1 : 0;
        FailedCount += isCounted && top.IsFailed ? 1 : 0;

        var hasRoom = _byId.Count < (top.IsFailed ? 2 * MaxKeptTrees : MaxKeptTrees);
        if (hasRoom || scanned.Ranges.Exists(range => wanted >= range.From.NextId && wanted < range.EndId))
            _byId.Add(scanned.Id, (top, tree));
        if (hasRoom)
            linked.ForEach(each => _byId.TryAdd(each.Scanned.Id, (top, each)));
        if (hasRoom && scanned.HasRoot && (!isRerun || isTest))
            _trees.Add(top);
    }
}
