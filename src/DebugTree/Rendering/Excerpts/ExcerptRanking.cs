namespace DebugTree.Rendering;

/// <summary>Ranks nodes by importance for an excerpt. Each kind gets a fraction of the line limit.</summary>
internal sealed class ExcerptRanking
{
    private const int MaxOtherPaths = 8;
    private const int MaxTopLevels = 12;

    private readonly PreorderIndex _tree;
    private readonly int _maxLines;
    private readonly List<int> _ranked = [];
    private readonly HashSet<int> _isRanked = [0];

    private ExcerptRanking(PreorderIndex tree, int maxLines)
    {
        _tree = tree;
        _maxLines = maxLines;
    }

    public static List<int> Of(PreorderIndex tree, int maxLines)
    {
        var ranking = new ExcerptRanking(tree, maxLines);
        ranking.RankAll();
        return ranking._ranked;
    }

    private void RankAll()
    {
        var last = _tree.Count - 1;
        var failure = FindFailure() ?? last;
        AddWithPath(failure);
        AddWithPath(last);
        foreach (var index in TopLevels().Take(_maxLines / 10))
            Add(index);

        for (var back = 1; back <= _maxLines / 6; back++)
        {
            AddWithPath(failure - back);
            AddWithPath(last - back);
        }

        foreach (var index in OtherPaths())
            AddWithPath(index);
        foreach (var index in TopLevels().Take(_maxLines))
            Add(index);
    }

    /// <summary>The exception beneath the last failure, or else that failure, or else the last exception.</summary>
    private int? FindFailure()
    {
        var failed = Backwards(0, _tree.Count).FirstOrDefault(index => _tree[index].IsFailed);
        var cause = Backwards(failed, _tree.EndOf(failed)).FirstOrDefault(HasException);
        if (cause != 0)
            return cause;
        return failed != 0 ? failed : null;
    }

    /// <summary>The first and the latest failures, the latest exceptions, and where other flows are.</summary>
    private IEnumerable<int> OtherPaths()
    {
        var all = Backwards(0, _tree.Count);
        var failures = all.Where(index => _tree[index].IsFailed).ToList();
        var exceptions = all.Where(HasException).Take(MaxOtherPaths);
        var innermostOpen = all.Where(IsInnermostOpen).Take(MaxOtherPaths);
        var firstFailure = failures.Skip(failures.Count - 1);
        return [.. firstFailure, .. exceptions, .. innermostOpen, .. failures.Take(MaxOtherPaths)];
    }

    /// <summary>Breadth first. Of many siblings, only the first and the last ones.</summary>
    private IEnumerable<int> TopLevels()
    {
        var perEnd = Math.Max(1, _maxLines / 15);
        var parents = new Queue<int>([0]);
        while (parents.Count > 0 && _tree.DepthOf(parents.Peek()) < MaxTopLevels)
        {
            var children = _tree.ChildrenOf(parents.Dequeue()).ToList();
            if (children.Count > 2 * perEnd)
                children.RemoveRange(perEnd, children.Count - (2 * perEnd));

            foreach (var child in children)
            {
                parents.Enqueue(child);
                yield return child;
            }
        }
    }

    /// <summary>Of a long path, only the outermost and the nearest ancestors.</summary>
    private void AddWithPath(int index)
    {
        var path = new List<int>();
        for (var next = index; next > 0 && !_isRanked.Contains(next); next = _tree.ParentOf(next))
            path.Add(next);

        var outermost = Enumerable.Reverse(path).Take(1 + (_maxLines / 40));
        var nearest = path.Take(1 + (_maxLines / 10));
        foreach (var next in outermost.Concat(nearest))
            Add(next);
    }

    private void Add(int index)
    {
        if (_isRanked.Add(index))
            _ranked.Add(index);
    }

    private bool HasException(int index) => _tree[index].Exception is not null;

    private bool IsInnermostOpen(int index) =>
        _tree[index].IsOpen && !_tree[index].Children.Any(static child => child.IsOpen);

    private static IEnumerable<int> Backwards(int start, int end)
    {
        for (var index = end - 1; index >= start; index--)
            yield return index;
    }
}
