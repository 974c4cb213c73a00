namespace DebugTree;

/// <summary>The provider's settings. All but the tree and the writer can also come from <c>Logging:DebugTree</c>.</summary>
public sealed class DebugTreeLoggerOptions
{
    /// <summary>
    /// The tree to record into, which its owner flushes unless <see cref="Writer"/> is set too. By default it is
    /// <see cref="DebugTree.Tree.Current"/> at each call, and <see cref="DebugTree.Tree.Default"/> is streamed.
    /// </summary>
    public TreeBuilder? Tree { get; set; }

    /// <summary>Where to stream; standard output by default.</summary>
    public TextWriter? Writer { get; set; }

    /// <summary>When and what to stream.</summary>
    public StreamOptions Stream { get; } = new();

    /// <summary>Whether an event shows its logger's category.</summary>
    public bool ShowCategory { get; set; }

    /// <summary>Whether an event shows its event id.</summary>
    public bool ShowEventId { get; set; }

    /// <summary>Whether an event shows its local time of day.</summary>
    public bool ShowTimestamps { get; set; }

    /// <summary>Whether an event's structured values follow its message. They are on the node either way.</summary>
    public bool ShowProperties { get; set; }

    /// <summary>Whether scopes are timed, even when the tree's other branches are not.</summary>
    public bool RecordTimings { get; set; }
}
