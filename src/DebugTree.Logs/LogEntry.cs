namespace DebugTree.Logs;

/// <summary>One parsed event or span, with the ids and scopes that say where it goes in a tree.</summary>
internal sealed class LogEntry(TreeNode node, LogAuthor author, Dialect dialect)
{
    public TreeNode Node => node;

    public LogAuthor Author => author;

    public Dialect Dialect => dialect;

    public Certainty Certainty { get; init; }

    public bool IsSpan { get; init; }

    public string? TraceId { get; init; }

    /// <summary>A span's own id, or the id of the span that an event is in.</summary>
    public string? SpanId { get; init; }

    public string? ParentSpanId { get; init; }

    public string? RequestId { get; init; }

    public string? RequestPath { get; init; }

    public string? ConnectionId { get; init; }

    public bool EndsRequest { get; init; }

    public RequestReport? Report { get; init; }

    /// <summary>The labels of the scopes that it is in, outermost first.</summary>
    public IReadOnlyList<string>? Scopes { get; init; }

    /// <summary>Whether its RequestId may come from its message template, where it hides the server's id.</summary>
    public bool MayHaveOwnRequestId { get; init; }

    /// <summary>The value of the property to group by.</summary>
    public string? GroupValue { get; init; }

    public GuessedDate? Guess { get; init; }

    /// <summary>Whether its time is only when the line was collected, which is too rough for durations.</summary>
    public bool HasCollectorsTime { get; init; }

    /// <inheritdoc cref="EventDraft.IsBatched"/>
    public bool IsBatched { get; init; }

    /// <summary>Its <see cref="RequestId"/>, unless grouping found a better id or a <see cref="Bracket"/>.</summary>
    public object? Request
    {
        get => field is null or Bracket { State: not Bracket.States.Finished } ? RequestId : field;
        set;
    }
}
