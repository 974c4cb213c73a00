namespace DebugTree.Recording;

/// <summary>
/// Cuts the middle out of a long chain of frames, so that the collector can free it. A frame is in two chains: its
/// ancestors in the tree, and the frames that its flow returns through. They differ from the first redirect on. A cut
/// is one write that leaves a valid chain, so it needs no lock.
/// </summary>
internal static class FrameChains
{
    /// <summary>Replaces the ancestors between the nearest and the outermost with one gap.</summary>
    /// <param name="nearest">How many stay, counting the branch itself.</param>
    /// <param name="gapId">An id that no node has.</param>
    /// <returns>Whether any went.</returns>
    public static bool CutAncestors(Branch branch, int nearest, long gapId, bool evenIfOpen)
    {
        var last = branch;
        for (var kept = 1; kept < nearest && last is not null; kept++)
            last = last.Parent;
        if (last is null || last.IsGap || !CanGo(last, evenIfOpen))
            return false;

        var above = last.Parent;
        var hasSkipped = false;
        while (above is not null && IsInMiddle(above, evenIfOpen))
        {
            hasSkipped |= !above.IsGap;
            above = above.Parent;
        }

        if (!hasSkipped)
            return false;

        // The context from before the branch was opened leads to its old parent too.
        last.ForgetContexts();
        last.Outer = Branch.Gap(above, last.Depth - 1, gapId);
        return true;
    }

    /// <summary>Makes the first redirect past the nearest frames return to an outermost or unfinished frame.</summary>
    /// <returns>Whether any step went.</returns>
    public static bool CutReturnChain(ScopeFrame from, int nearest, bool evenIfOpen)
    {
        ScopeFrame? inner = null;
        var frame = from;
        for (var kept = 0; frame is not null && (kept < nearest || frame is not RedirectFrame); kept++)
        {
            if (!evenIfOpen && !frame.IsOver)
                return false;
            inner = frame;
            frame = frame.Outer;
        }

        if (frame is null || !(evenIfOpen || frame.IsOver))
            return false;

        var outer = frame.Outer;
        while (outer is { Count: > Ancestors.Outermost } && (evenIfOpen || outer.IsOver))
            outer = outer.Outer;
        if (outer == frame.Outer)
            return false;

        (inner as Branch)?.ForgetContexts();
        frame.Outer = outer;
        return true;
    }

    private static bool IsInMiddle(Branch branch, bool evenIfOpen) =>
        branch.IsGap || (branch.Depth > Ancestors.Outermost && CanGo(branch, evenIfOpen));

    private static bool CanGo(Branch branch, bool evenIfOpen) => evenIfOpen || branch.IsClosed;
}
