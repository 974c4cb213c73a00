namespace DebugTree.Recording;

/// <summary>When and where a node was recorded. Times are UTC ticks; zero means not recorded.</summary>
internal struct Timing
{
    public long Start;
    public long End;
    public int ThreadId;

    /// <summary>Whether a duration is wanted, and not just the time of day.</summary>
    public bool IsTimed;
}
