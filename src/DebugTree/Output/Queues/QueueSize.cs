namespace DebugTree.Output;

/// <summary>How much is waiting for a writer.</summary>
/// <param name="Text">The characters that they keep alive: labels, results, properties and exceptions.</param>
internal readonly record struct QueueSize(long Nodes, long Text)
{
    /// <summary>Past this, items are dropped unless their caller waits.</summary>
    public static readonly QueueSize Full = new(100_000, 16_000_000);

    /// <summary>Past this, callers that do not wait for their own write wait for space.</summary>
    public static readonly QueueSize HighWaterMark = new(20_000, 3_200_000);

    /// <summary>About the most that goes into one write.</summary>
    public static readonly QueueSize Batch = new(1000, 160_000);

    public static QueueSize operator +(QueueSize a, QueueSize b) => new(a.Nodes + b.Nodes, a.Text + b.Text);

    public static QueueSize operator -(QueueSize a, QueueSize b) => new(a.Nodes - b.Nodes, a.Text - b.Text);

    public bool Reaches(QueueSize limit) => Nodes >= limit.Nodes || Text >= limit.Text;
}
