namespace DebugTree.Toolkit;

/// <summary>Where two runs first differ, in words and as a node of each. -1 stands for a side that has none.</summary>
internal sealed record Divergence(string Text, int A, int B)
{
    /// <summary>Whether a change is at one of its nodes, beneath one, or adds or removes a subtree with one.</summary>
    public bool IsShownBy(Edit change, HashedTree a, HashedTree b)
    {
        var isWholeSubtree = change.Kind != EditKind.Changed;
        return Overlap(a, A, change.A, isWholeSubtree) || Overlap(b, B, change.B, isWholeSubtree);
    }

    private static bool Overlap(HashedTree tree, int diverging, int changed, bool isWholeSubtree)
    {
        if (diverging < 0 || changed < 0)
            return false;

        var changeEnd = isWholeSubtree ? tree.EndOf(changed) : changed + 1;
        return changed < tree.EndOf(diverging) && diverging < changeEnd;
    }
}
