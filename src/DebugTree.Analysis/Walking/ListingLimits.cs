using System.Globalization;
using DebugTree.Rendering;

namespace DebugTree.Analysis;

/// <summary>
/// Applies a format's <see cref="TreeFormat.MaxDepth"/> and <see cref="TreeFormat.MaxChildren"/> as a listing does, but
/// to a tree that is not in memory. Applied to each of its parts, they would count only that part's nodes.
/// </summary>
internal sealed class ListingLimits(TreeFormat format)
{
    private readonly int _maxDepth = format.MaxDepth ?? int.MaxValue;
    private readonly int _maxChildren = format.MaxChildren ?? int.MaxValue;
    private readonly string _ellipsis = Glyphs.For(format).Ellipsis;

    public bool HasAny => _maxDepth != int.MaxValue || _maxChildren != int.MaxValue;

    /// <summary>The nodes to show, with the lines that count the others.</summary>
    public IEnumerable<(int Depth, TreeNode Node)> Apply(IWalkable tree)
    {
        using var childCounts = new SpillList<int>();
        CountChildren(tree, childCounts);

        var parents = new List<(int Count, int Passed)>();
        var index = 0;
        HiddenRun? hidden = null;
        for (var cursor = tree.Walk(); cursor.MoveNext();)
        {
            var depth = cursor.Depth;
            var childCount = depth < _maxDepth ? childCounts[index++] : 0;
            var isBeneathHidden = depth > hidden?.Depth;
            var isHidden = isBeneathHidden || depth >= _maxDepth || IsInHiddenMiddle(parents, depth);
            if (hidden is not null && (!isHidden || depth < hidden.Depth))
            {
                yield return LineFor(hidden);
                hidden = null;
            }

            if (isHidden)
            {
                hidden ??= new HiddenRun(depth, isTooDeep: depth >= _maxDepth);
                hidden.Add(cursor);
                continue;
            }

            parents.SetLevel(depth, (childCount, 0));
            yield return (depth, cursor.ToNode());
        }

        if (hidden is not null)
            yield return LineFor(hidden);
    }

    /// <summary>Adds one count for each node that is not too deep, in listing order.</summary>
    private void CountChildren(IWalkable tree, SpillList<int> counts)
    {
        var ancestors = new List<int>();
        for (var cursor = tree.Walk(); cursor.MoveNext();)
        {
            if (cursor.Depth >= _maxDepth)
                continue;

            ancestors.SetLevel(cursor.Depth, counts.Add(0));
            if (cursor.Depth > 0)
                counts.Edit(ancestors[cursor.Depth - 1])++;
        }
    }

    /// <summary>Passes a parent's next child. Of too many children, the first and the last ones are shown.</summary>
    private bool IsInHiddenMiddle(List<(int Count, int Passed)> parents, int depth)
    {
        if (depth == 0)
            return false;

        var (count, position) = parents[depth - 1];
        parents[depth - 1] = (count, position + 1);
        var shownLast = _maxChildren / 2;
        return position >= _maxChildren - shownLast && position < count - shownLast;
    }

    private (int Depth, TreeNode Node) LineFor(HiddenRun run)
    {
        var where = run.IsTooDeep ? "deeper" : "more";
        var label = string.Create(CultureInfo.InvariantCulture, $"{_ellipsis} {run.Count} {where}");
        return (run.Depth, new TreeNode(label) { IsFailed = run.HasFailure, DroppedCount = run.Count });
    }

    /// <summary>Consecutive siblings that are not shown, with all beneath them.</summary>
    private sealed class HiddenRun(int depth, bool isTooDeep)
    {
        public int Depth => depth;

        public bool IsTooDeep => isTooDeep;

        /// <summary>All the nodes if they are too deep, and otherwise the siblings alone.</summary>
        public long Count { get; private set; }

        public bool HasFailure { get; private set; }

        public void Add(NodeCursor node)
        {
            HasFailure |= node.IsFailed;
            if (isTooDeep ? !node.IsPlaceholder : node.Depth == depth)
                Count++;
        }
    }
}
