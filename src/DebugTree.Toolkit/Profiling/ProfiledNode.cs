namespace DebugTree.Toolkit;

/// <summary>What a <see cref="Profiler"/> needs of a node. A cursor has it without making the node.</summary>
/// <param name="Label">Needed unless the profile is by method.</param>
/// <param name="Method">Needed while <see cref="Profiler.NeedsMethods"/>. Null if the node is no call.</param>
internal readonly record struct ProfiledNode(int Depth, string Label, string? Method)
{
    public DateTimeOffset? Timestamp { get; init; }

    public TimeSpan? Duration { get; init; }

    public TimeSpan? Elapsed { get; init; }

    /// <summary>Set for a node that sums calls, whose self time cannot be computed from its children.</summary>
    public TimeSpan? GivenSelfTime { get; init; }

    public bool IsFailed { get; init; }

    public bool IsPlaceholder { get; init; }
}
