namespace DebugTree.Cli;

/// <summary>What is known of an input before it is read.</summary>
internal readonly record struct DetectedFormat(InputFormat Format)
{
    /// <summary>Whether the format is only a guess. Text that then fails to parse is read as a listing.</summary>
    public bool IsGuess { get; init; }

    /// <inheritdoc cref="Logs.LogSample.HasBatchedSpans"/>
    public bool HasBatchedSpans { get; init; }
}
