namespace DebugTree.Analysis;

/// <summary>A method that may be at fault, and why.</summary>
/// <param name="Spot">The most suspect thing in it.</param>
/// <param name="Failing">How many failing tests covered that.</param>
/// <param name="Passing">How many passing tests did.</param>
internal sealed record Suspect(Spot Spot, int Line, int Failing, int Passing)
{
    public CoveredMethod Method => Spot.Method;

    /// <summary>Its part of all the suspicion, from 0 to 1.</summary>
    public double Share { get; init; }

    /// <summary>How many calls above the throw it is; null if no failure's exception has left it.</summary>
    public int? FramesFromThrow { get; init; }

    public bool IsEdited { get; init; }

    /// <summary>A kind of result that only failing tests got from it; null if there is none.</summary>
    public Spot? OddResult { get; init; }
}
