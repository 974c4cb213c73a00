namespace DebugTree;

/// <summary>What can be recorded with a node besides its label. Everything is optional.</summary>
public readonly struct NodeDetails
{
    /// <summary>The event's severity. <see cref="TreeLevel.Error"/> and above mark the node as failed.</summary>
    public TreeLevel? Level { get; init; }

    /// <summary>
    /// Structured values, which are copied at the call. Strings, numbers, booleans, times and GUIDs are kept as they
    /// are, and anything else as its text.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, object?>>? Properties { get; init; }

    /// <summary>An exception to show under the node. Its text is copied at the call.</summary>
    public Exception? Exception { get; init; }

    /// <summary>The same for an exception that is only text. <see cref="Exception"/> wins over it.</summary>
    public ExceptionInfo? ExceptionInfo { get; init; }

    /// <summary>Whether the node has failed already, whatever its level.</summary>
    public bool IsFailed { get; init; }

    /// <summary>When it happened, if that is not now.</summary>
    public DateTimeOffset? Timestamp { get; init; }

    /// <summary>The distributed trace that the node belongs to.</summary>
    public string? TraceId { get; init; }

    /// <summary>How the node is singled out in a listing.</summary>
    public NodeMarks Marks { get; init; }
}
