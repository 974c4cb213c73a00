namespace DebugTree.Toolkit;

/// <summary>What our own parsers know about an entry, beyond what a user can give <see cref="LogEntry"/>.</summary>
internal readonly record struct EntryFacts
{
    public LogAuthor? Author { get; init; }

    public Dialect? Dialect { get; init; }

    public Certainty Certainty { get; init; }

    public RequestReport? Report { get; init; }

    public string? ConnectionId { get; init; }

    /// <summary>Whether its RequestId may be a hole of its message, which hides the server's id.</summary>
    public bool MayHaveOwnRequestId { get; init; }

    /// <summary>The value of the property to group by.</summary>
    public string? GroupValue { get; init; }

    public GuessedDate? Guess { get; init; }

    /// <summary>Whether its time is only when the line was collected, which is too rough for durations.</summary>
    public bool HasCollectorsTime { get; init; }

    /// <inheritdoc cref="EventDraft.IsBatched"/>
    public bool IsBatched { get; init; }
}
