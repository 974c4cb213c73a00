namespace DebugTree.Recording;

/// <summary>
/// One frame of an async flow's stack of scopes: a <see cref="Branch"/> or a <see cref="RedirectFrame"/>. A flow moves
/// by pushing or popping frames, so a task keeps the frame in which it was started.
/// </summary>
internal abstract class ScopeFrame(ScopeFrame? outer, int depth)
{
    // A chain that is cut as it grows has no end, so its count stops here.
    private const int Endless = 1 << 30;

    /// <summary>The frame before this one. Only a cut and the end of a traced call change it.</summary>
    public ScopeFrame? Outer { get; set; } = outer;

    /// <summary>The frame that becomes current when this one ends.</summary>
    public ScopeFrame? ReturnFrame =>
        Outer is RedirectFrame { Kind: RedirectKind.ExplicitParent } redirect ? redirect.Outer : Outer;

    /// <summary>The length of the chain before any cut, which lets a search for a frame stop early.</summary>
    public int Count { get; } = Math.Min((outer?.Count ?? 0) + 1, Endless);

    /// <summary>The depth in the tree of <see cref="Target"/>.</summary>
    public int Depth { get; } = Math.Min(depth, Endless);

    /// <summary>The branch that a flow at this frame adds to; null for the top.</summary>
    public Branch? Target => this as Branch ?? ((RedirectFrame)this).To;

    /// <summary>Whether its own flow has left it, so that only work that was started there can be in it.</summary>
    public abstract bool IsOver { get; }
}
