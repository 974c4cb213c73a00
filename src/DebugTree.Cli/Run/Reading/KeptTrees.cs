using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary>
/// The trees for a format that needs them all in memory. Past its limit, the oldest passing ones go first.
/// </summary>
internal sealed class KeptTrees(int maxNodes)
{
    private readonly Queue<Kept> _passing = [];
    private readonly Queue<Kept> _failed = [];
    private long _addedCount;
    private long _keptNodes;
    private long _droppedNodes;
    private int? _leastMaxCalls;

    public bool IsEmpty => _addedCount == 0;

    /// <summary>What the user must be told; null if all is kept.</summary>
    public string? Notice => _droppedNodes == 0 && _leastMaxCalls is null
        ? null
        : $"This format takes {maxNodes:N0} nodes, so {Losses()}. Narrow it with --failed or --grep.";

    /// <param name="filter">The user's, which the tree has passed.</param>
    public void Add(RecordedTree tree, Func<IWalkable, IWalkable?> filter)
    {
        if (tree.Shrink(maxNodes) is { } maxCalls)
            _leastMaxCalls = Math.Min(maxCalls, _leastMaxCalls ?? maxCalls);

        var shown = filter(tree) ?? tree;
        var count = Math.Min(shown.Count, maxNodes);
        var kept = new Kept(TreeParts.Of(shown, maxNodes).First(), count, _addedCount++);
        _droppedNodes += shown.Count - count;
        _keptNodes += count;
        (shown.HasFailure ? _failed : _passing).Enqueue(kept);
        while (_keptNodes > maxNodes)
        {
            var oldest = (_passing.Count > 0 ? _passing : _failed).Dequeue();
            _keptNodes -= oldest.Count;
            _droppedNodes += oldest.Count;
        }
    }

    public IEnumerable<TreeNode> Roots()
    {
        var roots = _passing.Concat(_failed).OrderBy(static kept => kept.Order).Select(static kept => kept.Root);
        return _droppedNodes == 0
            ? roots
            : roots.Prepend(new($"({_droppedNodes} older nodes dropped)") { DroppedCount = _droppedNodes });
    }

    private string Losses()
    {
        var dropped = $"{_droppedNodes:N0} were dropped, passing trees first";
        var shrunk = $"a large tree has each method {_leastMaxCalls:N0} times";
        if (_leastMaxCalls is null)
            return dropped;
        return _droppedNodes == 0 ? shrunk : $"{shrunk}, and {dropped}";
    }

    private sealed record Kept(TreeNode Root, long Count, long Order);
}
