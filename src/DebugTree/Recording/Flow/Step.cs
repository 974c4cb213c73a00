namespace DebugTree.Recording;

/// <summary>
/// One step of an async flow's way into the tree: a <see cref="Branch"/> or a <see cref="Detour"/>. The chain of steps
/// is immutable, so a task keeps the position at which it was started.
/// </summary>
internal abstract class Step(Step? outer, int depth)
{
    /// <summary>Where the flow was before this step.</summary>
    public Step? Outer { get; } = outer;

    /// <summary>The length of the chain, which lets a search for a step stop early.</summary>
    public int Count { get; } = (outer?.Count ?? 0) + 1;

    /// <summary>The depth in the tree of <see cref="Target"/>.</summary>
    public int Depth { get; } = depth;

    /// <summary>The branch that a flow at this step adds to; null for the top.</summary>
    public Branch? Target => this as Branch ?? ((Detour)this).To;
}
