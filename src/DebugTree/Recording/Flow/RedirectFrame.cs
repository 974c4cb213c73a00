namespace DebugTree.Recording;

/// <summary>A frame that changes a flow's current branch without adding a node.</summary>
internal sealed class RedirectFrame : ScopeFrame
{
    public RedirectFrame(ScopeFrame? outer, Branch? to, RedirectKind kind)
        : base(outer, to?.Depth ?? 0)
    {
        To = to;
        Kind = kind;

        // Work that schedules its successor from a new root or a Resume gets no deeper, but its chain of frames grows.
        if (outer is { Count: > Ancestors.Most })
            FrameChains.CutReturnChain(outer, Ancestors.Nearest, evenIfOpen: false);
    }

    public Branch? To { get; }

    public RedirectKind Kind { get; }

    public bool HasEnded { get; set; }

    // A frame for an explicit parent is reached only through its branch, and ends with it.
    public override bool IsOver => HasEnded || Kind == RedirectKind.ExplicitParent;
}
