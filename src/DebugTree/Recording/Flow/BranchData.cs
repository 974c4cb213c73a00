namespace DebugTree.Recording;

/// <summary>What a branch needs besides its label to be restated. Most branches have none.</summary>
internal sealed class BranchData
{
    public Timing Timing;

    public Extras? Extras { get; init; }

    /// <summary>What a live stream will show on the branch's closing line.</summary>
    public Extras? Outcome { get; set; }
}
