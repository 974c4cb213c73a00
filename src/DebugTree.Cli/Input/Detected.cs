namespace DebugTree.Cli;

/// <summary>What is known of an input before it is read.</summary>
internal readonly record struct Detected(InputFormat Format)
{
    /// <summary>Whether the format is only a guess, so that text which does not parse may still be a listing.</summary>
    public bool IsGuess { get; init; }

    /// <inheritdoc cref="Logs.LogSample.HasBatchedSpans"/>
    public bool HasBatchedSpans { get; init; }
}
