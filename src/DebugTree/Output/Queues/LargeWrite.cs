namespace DebugTree.Output;

/// <summary>Distinguishes a writer that is busy with a large item from one that is blocked.</summary>
/// <param name="progressBefore">The queue's progress when it was added.</param>
internal sealed class LargeWrite(long nodes, long progressBefore)
{
    // A million nodes take seconds to reach the writer.
    private const int NodesPreparedEachMs = 200;

    private readonly OutputTime _added = OutputTime.Now;

    /// <param name="before">The queue's progress at the start of a wait.</param>
    /// <param name="after">The same at its timeout.</param>
    public bool IsMoving(long before, long after) =>
        after != before || (after == progressBefore && _added.Elapsed.TotalMilliseconds < nodes / NodesPreparedEachMs);
}
