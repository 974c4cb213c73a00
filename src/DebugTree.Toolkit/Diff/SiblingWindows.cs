namespace DebugTree.Toolkit;

/// <summary>Aligns the children of two matched nodes in order, a bounded number at a time.</summary>
/// <param name="size">How many siblings of each side one window has.</param>
internal sealed class SiblingWindows(HashedTree a, HashedTree b, Edit parents, int size)
{
    private const int Never = int.MaxValue;

    private readonly int _endA = a.EndOf(parents.A);
    private readonly int _endB = b.EndOf(parents.B);
    private int _nextA = parents.A + 1;
    private int _nextB = parents.B + 1;

    public IEnumerable<Edit> Align(SiblingMatcher matcher)
    {
        while (_nextA < _endA || _nextB < _endB)
        {
            foreach (var edit in NextEdits(matcher))
            {
                _nextA = edit.A < 0 ? _nextA : a.EndOf(edit.A);
                _nextB = edit.B < 0 ? _nextB : b.EndOf(edit.B);
                yield return edit;
            }
        }
    }

    private static int After(HashedTree tree, List<int> siblings, int end) =>
        siblings.Count == 0 ? end : tree.EndOf(siblings[siblings.Count - 1]);

    /// <summary>How many siblings it takes to meet half of some hashes.</summary>
    private static int DistanceTo(HashedTree tree, int first, int end, HashSet<long> hashes)
    {
        if (hashes.Count == 0)
            return Never;

        var half = hashes.Count / 2;
        var distance = 0;
        foreach (var sibling in tree.Siblings(first, end))
        {
            distance++;
            if (hashes.Remove(tree[sibling].Whole) && hashes.Count == half)
                return distance;
        }

        return Never;
    }

    private List<Edit> NextEdits(SiblingMatcher matcher)
    {
        // Most of a long list is unchanged, and needs no aligning.
        if (Math.Min(_endA - _nextA, _endB - _nextB) > size && a[_nextA].Whole == b[_nextB].Whole)
            return [new Edit(EditKind.Same, _nextA, _nextB)];

        List<int> left = [.. a.Siblings(_nextA, _endA).Take(size)];
        List<int> right = [.. b.Siblings(_nextB, _endB).Take(size)];
        var edits = matcher.InOrder(left, right);
        if (After(a, left, _endA) == _endA && After(b, right, _endB) == _endB)
            return edits;

        // The siblings after the last match may have their partners in the next window. A few matches may be chance.
        var upToLastMatch = edits.FindLastIndex(static edit => edit.Kind == EditKind.Same) + 1;
        if (edits.Count(static edit => edit.Kind == EditKind.Same) > size / 4)
            return edits.GetRange(0, upToLastMatch);
        return PartOfLongRun(left, right, edits) ?? edits;
    }

    /// <summary>
    /// Windows that hardly match may lie in a long run that only one side has. Then the other side's window is found
    /// further on, and this side moves towards it.
    /// </summary>
    private List<Edit>? PartOfLongRun(List<int> left, List<int> right, List<Edit> edits)
    {
        var unmatched = edits.FindAll(static edit => edit.Kind != EditKind.Same);
        HashSet<long> onlyLeft = [.. unmatched.Where(static edit => edit.A >= 0).Select(edit => a[edit.A].Whole)];
        HashSet<long> onlyRight = [.. unmatched.Where(static edit => edit.B >= 0).Select(edit => b[edit.B].Whole)];
        var inFirst = DistanceTo(a, After(a, left, _endA), _endA, onlyRight);
        var inSecond = DistanceTo(b, After(b, right, _endB), _endB, onlyLeft);
        if (inFirst == Never && inSecond == Never)
            return null;

        // The first match ends the run, if it is in this window.
        var firstMatch = edits.Find(static edit => edit.Kind == EditKind.Same);
        var (window, runEnd) = inFirst <= inSecond ? (left, firstMatch?.A) : (right, firstMatch?.B);
        var run = window.FindAll(index => runEnd is null || index < runEnd);
        if (run.Count <= window.Count / 2)
            return null;
        return run.ConvertAll(
            index => inFirst <= inSecond ? new Edit(EditKind.Removed, index, -1) : new Edit(EditKind.Added, -1, index));
    }
}
