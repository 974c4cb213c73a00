namespace DebugTree.Logs;

/// <summary>The line that starts a text event.</summary>
/// <param name="Rest">What follows its fields; mostly the message's first line.</param>
internal sealed record Head(string Rest)
{
    public Certainty Certainty { get; init; } = Certainty.Layout;

    public TreeLevel? Level { get; init; }

    /// <summary>Whether a level with no time is in brackets or capitals, unlike the "Error:" that messages often have.</summary>
    public bool HasEmphaticLevel { get; init; }

    public Stamp? Stamp { get; init; }

    /// <summary>Whether it is only a frame of an exception, in a log that puts a time before every line.</summary>
    public bool IsStackFrame { get; init; }

    public ReadOnlyMemory<char> Category { get; init; }

    /// <summary>Other fields, such as a thread or an id, as they were written.</summary>
    public ReadOnlyMemory<char> Context { get; init; }
}
