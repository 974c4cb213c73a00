namespace DebugTree.Toolkit;

/// <summary>Computes the edits that turn one list of trees into another.</summary>
/// <param name="limits">Null keeps an edit for every sibling of a change, as applying the diff needs.</param>
internal sealed class Differ(HashedTree a, HashedTree b, DiffLimits? limits)
{
    private readonly SiblingMatcher _matcher = new(a, b);
    private readonly int _maxSiblings = limits?.MaxSiblings ?? int.MaxValue;
    private int _editsLeft = limits?.MaxEdits ?? int.MaxValue;

    /// <summary>Whether some nodes were not compared, since the limit of edits was reached.</summary>
    public bool IsPartial { get; private set; }

    public Edit Run()
    {
        var top = new Edit(EditKind.Contains, -1, -1);
        var parents = new Stack<Edit>();

        // The pairs come in listing order, so the limit leaves out the last changes.
        foreach (var edit in top.Flatten(static edit => edit.Children))
        {
            if (edit.Kind is not (EditKind.Contains or EditKind.Changed))
                continue;

            edit.Children = EditsUnder(edit);
            parents.Push(edit);
        }

        // Subtrees whose hashes differ may have turned out the same, as maps do that are in another order.
        foreach (var parent in parents)
            parent.Children = parent.Children!.ConvertAll(AsSameIfUnchanged);
        return top;
    }

    private static Edit AsSameIfUnchanged(Edit edit) =>
        edit.Kind == EditKind.Contains && edit.Children!.TrueForAll(static child => child.Kind == EditKind.Same)
            ? edit with { Kind = EditKind.Same }
            : edit;

    private List<Edit> EditsUnder(Edit pair)
    {
        // Half is left for what is beneath these siblings.
        var maxEdits = _editsLeft / 2;
        var edits = new List<Edit>();
        foreach (var edit in Matches(pair))
        {
            if (TryAbsorb(edits, edit))
                continue;

            if (edits.Count >= maxEdits)
            {
                IsPartial = true;
                edits.Add(new Edit(EditKind.NotCompared, -1, -1));
                break;
            }

            edits.Add(edit);
        }

        _editsLeft -= edits.Count;
        return edits;
    }

    /// <summary>Of a run of unchanged siblings, keeps the ends, which are shown, and one edit between them.</summary>
    private bool TryAbsorb(List<Edit> edits, Edit next)
    {
        if (limits is null || next.Kind != EditKind.Same)
            return false;
        if (edits is not [.., { Kind: EditKind.Same }, { Kind: EditKind.Same } middle, { Kind: EditKind.Same } last])
            return false;

        middle.AbsorbedNodes += b[last.B].Size;
        edits[edits.Count - 1] = next;
        return true;
    }

    private IEnumerable<Edit> Matches(Edit pair)
    {
        if (_matcher.AreMaps(pair))
            return _matcher.ByKey([.. a.ChildrenOf(pair.A)], [.. b.ChildrenOf(pair.B)]);
        return MatchesInOrder(pair.A + 1, a.EndOf(pair.A), pair.B + 1, b.EndOf(pair.B));
    }

    private IEnumerable<Edit> MatchesInOrder(int nextA, int endA, int nextB, int endB)
    {
        while (nextA < endA || nextB < endB)
        {
            // Most of a long list is unchanged, and needs no aligning.
            if (Math.Min(endA - nextA, endB - nextB) > _maxSiblings && a[nextA].Whole == b[nextB].Whole)
            {
                yield return new Edit(EditKind.Same, nextA, nextB);
                nextA = a.EndOf(nextA);
                nextB = b.EndOf(nextB);
                continue;
            }

            List<int> left = [.. a.Siblings(nextA, endA).Take(_maxSiblings)];
            List<int> right = [.. b.Siblings(nextB, endB).Take(_maxSiblings)];
            var edits = _matcher.InOrder(left, right);
            var areLast = IsLast(a, left, endA) && IsLast(b, right, endB);
            foreach (var edit in edits.Take(areLast ? edits.Count : CountCertain(edits)))
            {
                nextA = edit.A < 0 ? nextA : a.EndOf(edit.A);
                nextB = edit.B < 0 ? nextB : b.EndOf(edit.B);
                yield return edit;
            }
        }
    }

    private static bool IsLast(HashedTree tree, List<int> siblings, int end) =>
        siblings.Count == 0 || tree.EndOf(siblings[siblings.Count - 1]) == end;

    /// <summary>The siblings after the last match may have their partners among those that are still to come.</summary>
    private static int CountCertain(List<Edit> edits)
    {
        var upToLastMatch = edits.FindLastIndex(static edit => edit.Kind == EditKind.Same) + 1;

        // Taking only a few each time would make the whole quadratic.
        return upToLastMatch > edits.Count / 8 ? upToLastMatch : edits.Count;
    }
}
