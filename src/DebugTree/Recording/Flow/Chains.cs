namespace DebugTree.Recording;

/// <summary>
/// Cuts the middle out of a chain of steps that would keep all its links alive. A step has two chains: its
/// ancestors in the tree, and its flow's way back. They differ from the first detour on. A cut is one write that
/// leaves a valid chain, so it needs no lock.
/// </summary>
internal static class Chains
{
    /// <summary>Puts one gap in place of the ancestors between the nearest and the outermost, or up to one that is open.</summary>
    /// <param name="branch">Whose ancestors they are.</param>
    /// <param name="nearest">How many stay, counting the branch itself.</param>
    /// <param name="gapId">An id that no node has.</param>
    /// <param name="evenIfOpen">Whether open branches go too.</param>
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

    /// <summary>Lets the first detour past the nearest steps lead straight back to an outermost step, or to one still in use.</summary>
    /// <returns>Whether any step went.</returns>
    public static bool CutWayBack(Step from, int nearest, bool evenIfOpen)
    {
        Step? inner = null;
        var step = from;
        for (var kept = 0; step is not null && (kept < nearest || step is not Detour); kept++)
        {
            if (!evenIfOpen && !step.IsOver)
                return false;
            inner = step;
            step = step.Outer;
        }

        if (step is null || !(evenIfOpen || step.IsOver))
            return false;

        var outer = step.Outer;
        while (outer is { Count: > Ancestors.Outermost } && (evenIfOpen || outer.IsOver))
            outer = outer.Outer;
        if (outer == step.Outer)
            return false;

        (inner as Branch)?.ForgetContexts();
        step.Outer = outer;
        return true;
    }

    private static bool IsInMiddle(Branch branch, bool evenIfOpen) =>
        branch.IsGap || (branch.Depth > Ancestors.Outermost && CanGo(branch, evenIfOpen));

    private static bool CanGo(Branch branch, bool evenIfOpen) => evenIfOpen || branch.IsClosed;
}
