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
        return new SiblingWindows(a, b, pair, _maxSiblings).Align(_matcher);
    }
}
