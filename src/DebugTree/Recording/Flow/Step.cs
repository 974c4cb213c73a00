namespace DebugTree.Recording;

/// <summary>
/// One step of an async flow's way into the tree: a <see cref="Branch"/> or a <see cref="Detour"/>. A flow moves by
/// taking another step, never by changing one, so a task keeps the position at which it was started.
/// </summary>
internal abstract class Step(Step? outer, int depth)
{
    // A chain that is cut as it grows can count up for ever.
    private const int Endless = 1 << 30;

    /// <summary>Where the flow was before this step. Only <see cref="Chains"/> and the end of a traced call change it.</summary>
    public Step? Outer { get; set; } = outer;

    /// <summary>Where the flow goes when it leaves this step: past the approach that led here, if there was one.</summary>
    public Step? WayBack => Outer is Detour { Kind: DetourKind.Approach } approach ? approach.Outer : Outer;

    /// <summary>The length of the chain before any cut, which lets a search for a step stop early.</summary>
    public int Count { get; } = Math.Min((outer?.Count ?? 0) + 1, Endless);

    /// <summary>The depth in the tree of <see cref="Target"/>.</summary>
    public int Depth { get; } = Math.Min(depth, Endless);

    /// <summary>The branch that a flow at this step adds to; null for the top.</summary>
    public Branch? Target => this as Branch ?? ((Detour)this).To;

    /// <summary>Whether the flow that took the step has left it, so that only work started there can still be in it.</summary>
    public abstract bool IsOver { get; }
}
