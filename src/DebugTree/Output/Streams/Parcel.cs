using DebugTree.Model;

namespace DebugTree.Output;

/// <summary>Something on its way to a stream's target: top-level nodes, or one line of a live stream.</summary>
/// <param name="Roots">The top-level nodes; null for a line.</param>
/// <param name="Line">The line; null for nodes.</param>
/// <param name="NodeCount">How many nodes it holds.</param>
/// <param name="TextLength">How much text it holds.</param>
internal sealed record Parcel(Forest? Roots, LiveLine? Line, long NodeCount, long TextLength)
{
    private int _holders = 1;

    public static Parcel Of(LiveLine line) => new(null, line, 1, line.Node.Label.Length);

    /// <summary>Takes over a store, which nobody may change afterwards.</summary>
    public static Parcel Of(Recorded recorded) =>
        new(new Forest(recorded), null, recorded.Store!.End - 1 - recorded.Store.RemovedCount, recorded.Store.TextLength - recorded.Store.RemovedTextLength);

    /// <summary>Whoever made the parcel holds it from the start.</summary>
    public void Hold() => Interlocked.Increment(ref _holders);

    public void Release()
    {
        if (Interlocked.Decrement(ref _holders) == 0)
            Roots?.Recorded.Store?.Recycle();
    }
}
