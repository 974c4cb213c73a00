namespace DebugTree.Output;

/// <summary>How much is waiting for a writer.</summary>
/// <param name="Nodes">How many nodes.</param>
/// <param name="Text">The characters that they keep alive: labels, results, properties and exceptions.</param>
internal readonly record struct Load(long Nodes, long Text)
{
    /// <summary>Past this, what nobody waits for is dropped.</summary>
    public static readonly Load Full = new(100_000, 16_000_000);

    /// <summary>Past this, callers that do not wait for their own text wait for room.</summary>
    public static readonly Load Crowded = new(20_000, 3_200_000);

    /// <summary>About the most that goes into one write.</summary>
    public static readonly Load Batch = new(1000, 160_000);

    public static Load operator +(Load a, Load b) => new(a.Nodes + b.Nodes, a.Text + b.Text);

    public static Load operator -(Load a, Load b) => new(a.Nodes - b.Nodes, a.Text - b.Text);

    public bool Reaches(Load limit) => Nodes >= limit.Nodes || Text >= limit.Text;
}
