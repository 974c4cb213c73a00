namespace DebugTree.Logs;

/// <summary>One parsed event or span, with the ids and scopes that decide where it goes in a tree.</summary>
internal sealed class LogEntry(LogProducer producer, Dialect dialect)
{
    /// <summary>Set by <see cref="LogEntryBuilder.Build"/>, once the whole event has been read.</summary>
    public TreeNode Node { get; set; } = null!;

    public LogProducer Producer => producer;

    public Dialect Dialect => dialect;

    public Confidence Confidence { get; set; } = Confidence.Layout;

    /// <summary>The word that it has for a level, if that is no known one.</summary>
    public string? UnknownLevel { get; set; }

    public bool IsSpan { get; set; }

    // Each of these three ids keeps the first value that it is given.
    public string? TraceId { get; set => field ??= NullIfZero(value); }

    /// <summary>A span's own id, or the id of the span that an event is in.</summary>
    public string? SpanId { get; set => field ??= NullIfZero(value); }

    public string? ParentSpanId { get; set => field ??= NullIfZero(value); }

    public string? RequestId { get; set; }

    public string? RequestPath { get; set; }

    public string? ConnectionId { get; set; }

    public bool EndsRequest { get; set; }

    public RequestReport? Report { get; set; }

    /// <summary>The labels of the scopes that it is in, outermost first.</summary>
    public List<string>? Scopes { get; private set; }

    /// <summary>Whether its RequestId may come from its message template, which would hide the server's id.</summary>
    public bool MayHaveOwnRequestId { get; set; }

    /// <summary>The value of the property to group by.</summary>
    public string? GroupValue { get; set; }

    public GuessedDate? Guess { get; set; }

    /// <summary>Whether its time is only when the line was collected, which is too rough for durations.</summary>
    public bool HasCollectorsTime { get; set; }

    /// <summary>Whether its dialect writes in batches, so that entries may come long after their trace ended.</summary>
    public bool IsBatched { get; set; }

    /// <summary>Its <see cref="RequestId"/>, unless grouping found a better id or inferred a request.</summary>
    public object? Request
    {
        get => field is null or InferredRequest { State: not InferredRequest.States.Finished } ? RequestId : field;
        set;
    }

    public void AddScope(string label)
    {
        Scopes ??= [];
        Scopes.Add(label);
    }

    /// <summary>A copy as it was before grouping.</summary>
    public LogEntry Clone()
    {
        var copy = (LogEntry)MemberwiseClone();
        copy.Request = null;
        return copy;
    }

    private static string? NullIfZero(string? id) => id.AsSpan().ContainsAnyExcept('0') ? id : null;
}
