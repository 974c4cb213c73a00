using System.Diagnostics;

namespace DebugTree.Adapters;

/// <summary>A branch that stands for a request, or for one item of an event's <c>Scope</c> property.</summary>
internal sealed class InferredScope(InferredScope? outer, InferredScope.Identity id, ScopedBranch branch)
{
    public InferredScope? Outer => outer;

    public Identity Id => id;

    public ScopedBranch Branch => branch;

    public List<InferredScope> Inner { get; } = [];

    /// <summary>How many items of the <c>Scope</c> property lead here; 0 for a request.</summary>
    public int Level { get; } = (outer?.Level ?? 0) + (id.Text is null ? 0 : 1);

    /// <summary>For a request, the activity whose end is the request's.</summary>
    public Activity? Request { get; init; }

    public InferredScope Root => field ??= outer?.Root ?? this;

    /// <summary>For a request, whether its label came from a message's own <c>{RequestPath}</c>, which may be any path.</summary>
    public bool HasGuessedPath { get; set; }

    public bool IsClosed { get; set; }

    /// <summary>Counted by a timer, which spares each event a reading of the clock.</summary>
    public int IdleSweeps { get; set; }

    /// <summary>All that tells one scope from another.</summary>
    /// <param name="Parent">The branch that it is under.</param>
    /// <param name="Work">The request or trace that it belongs to, if known.</param>
    /// <param name="Text">Its text; null for a request.</param>
    internal readonly record struct Identity(ScopedBranch Parent, string? Work, string? Text);
}
