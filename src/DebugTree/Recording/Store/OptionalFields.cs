namespace DebugTree.Recording;

/// <summary>The fields that most nodes lack. Immutable but for a depth count, so copies can share it.</summary>
internal sealed record OptionalFields
{
    public static readonly OptionalFields None = new();

    public ExceptionInfo? Exception { get; init; }

    public string? TraceId { get; init; }

    public NodeMarks Marks { get; init; }

    public SourceLocation? Source { get; init; }

    /// <inheritdoc cref="TreeNode.CallerLine"/>
    public int CallerLine { get; init; }

    /// <inheritdoc cref="TreeNode.ReturnLine"/>
    public int ReturnLine { get; init; }

    /// <summary>Whether the branch is a traced call.</summary>
    public bool IsCall { get; init; }

    /// <summary>What an <see cref="INodeSink"/> keeps for the branch's top-level tree.</summary>
    public object? SinkState { get; init; }

    public LineSharing LineSharing { get; init; }

    /// <summary>Used only to pass an outcome. The store keeps results among the labels.</summary>
    public string? Result { get; init; }

    public bool IsFailed { get; init; }

    /// <summary>Whether an exception left the branch, even if one further out handled it.</summary>
    public bool WasLeftByException { get; init; }

    /// <summary>For an entry that restates a branch, the id that the branch's handles know it by.</summary>
    public long Origin { get; init; }

    public long DroppedCount { get => DepthCount?.Value ?? field; init; }

    public DepthCount? DepthCount { get; init; }

    /// <summary>For a branch past the depth limit, the ancestor that counts it. Never in the store.</summary>
    public Branch? CountedUnder { get; init; }

    /// <summary>The characters held here, which count towards the limit on total text.</summary>
    public int TextLength => (Result?.Length ?? 0) + (Exception is { } e ? e.Message.Length + e.Trace.Length : 0);

    /// <summary>Adds a branch's result, its failure, or both.</summary>
    public OptionalFields With(OptionalFields outcome) => this with
    {
        Result = outcome.Result ?? Result,
        Exception = outcome.Exception ?? Exception,
        IsFailed = IsFailed || outcome.IsFailed,
        WasLeftByException = WasLeftByException || outcome.WasLeftByException,
    };
}
