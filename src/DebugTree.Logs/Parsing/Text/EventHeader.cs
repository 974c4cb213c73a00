namespace DebugTree.Logs;

/// <summary>The line that starts a text event.</summary>
/// <param name="Rest">What follows its fields; mostly the message's first line.</param>
internal sealed record EventHeader(string Rest)
{
    public Confidence Confidence { get; init; } = Confidence.Layout;

    public TreeLevel? Level { get; init; }

    public LevelStyle LevelStyle { get; init; }

    /// <summary>A word in the level's place that is no known level.</summary>
    public string? UnknownLevel { get; init; }

    /// <summary>Set if the level may be a word of the message. It then replaces <see cref="Rest"/>.</summary>
    public string? TextIfNoLevel { get; init; }

    /// <summary>Whether its level or time is in brackets or capitals, unlike an "Error:" inside a message.</summary>
    public bool IsEmphatic { get; init; }

    public ParsedTimestamp? Timestamp { get; init; }

    /// <summary>Whether it is only a frame of an exception, in a log that puts a time before every line.</summary>
    public bool IsStackFrame { get; init; }

    public ReadOnlyMemory<char> Category { get; init; }

    /// <summary>Other fields, such as a thread or an id, as they were written.</summary>
    public ReadOnlyMemory<char> Context { get; init; }
}
