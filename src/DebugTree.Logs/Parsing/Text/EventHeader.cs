namespace DebugTree.Logs;

/// <summary>The line that starts a text event.</summary>
/// <param name="Rest">What follows its fields; mostly the message's first line.</param>
internal sealed record EventHeader(string Rest)
{
    public Confidence Confidence { get; init; } = Confidence.Layout;

    public TreeLevel? Level { get; init; }

    /// <summary>Whether the level is in brackets or capitals, unlike an "Error:" inside a message.</summary>
    public bool HasEmphaticLevel { get; init; }

    public ParsedTimestamp? Timestamp { get; init; }

    /// <summary>Whether it is only a frame of an exception, in a log that puts a time before every line.</summary>
    public bool IsStackFrame { get; init; }

    public ReadOnlyMemory<char> Category { get; init; }

    /// <summary>Other fields, such as a thread or an id, as they were written.</summary>
    public ReadOnlyMemory<char> Context { get; init; }
}
