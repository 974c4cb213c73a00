namespace DebugTree.Recording;

/// <summary>A step that moves a flow without adding a node.</summary>
internal sealed class Detour : Step
{
    public Detour(Step? outer, Branch? to, DetourKind kind)
        : base(outer, to?.Depth ?? 0)
    {
        To = to;
        Kind = kind;

        // Work that schedules its successor from a new root, or from a visit, gets no deeper, but its way back grows.
        if (outer is { Count: > Ancestors.Most })
            Chains.CutWayBack(outer, Ancestors.Nearest, evenIfOpen: false);
    }

    public Branch? To { get; }

    public DetourKind Kind { get; }

    public bool HasEnded { get; set; }

    // An approach is reached only through its branch, and ends with that.
    public override bool IsOver => HasEnded || Kind == DetourKind.Approach;
}
