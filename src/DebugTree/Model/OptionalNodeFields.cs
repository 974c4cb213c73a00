namespace DebugTree.Model;

/// <summary>The fields that most nodes lack. Keeping them apart makes a plain node a third of the size.</summary>
internal sealed class OptionalNodeFields
{
    public string? Meta { get; set; }

    public string? EdgeLabel { get; set; }

    public string? Result { get; set; }

    public TimeSpan? Duration { get; set; }

    public TimeSpan? Elapsed { get; set; }

    public DateTimeOffset? Timestamp { get; set; }

    public int? ThreadId { get; set; }

    public ExceptionInfo? Exception { get; set; }

    public string? TraceId { get; set; }

    public SourceLocation? Source { get; set; }

    public int CallerLine { get; set; }

    public int ReturnLine { get; set; }

    public CallInfo? Call { get; set; }

    public FoldedRun? Run { get; set; }

    public DataValue? DataValue { get; set; }

    public long DroppedCount { get; set; }

    public IReadOnlyList<KeyValuePair<string, object?>>? Properties { get; set; }

    public OptionalNodeFields Copy() => (OptionalNodeFields)MemberwiseClone();
}
