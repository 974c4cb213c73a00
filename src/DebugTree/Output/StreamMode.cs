namespace DebugTree;

/// <summary>When a stream writes.</summary>
public enum StreamMode
{
    /// <summary>Each top-level node whole, when it closes.</summary>
    Completed,

    /// <summary>Each line at once, so that it survives a kill.</summary>
    Live,
}
