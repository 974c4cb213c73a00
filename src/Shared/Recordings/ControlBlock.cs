namespace DebugTree.Run;

/// <summary>The numbers that the command and all processes of a recording share, through a mapped file.</summary>
internal struct ControlBlock
{
    /// <summary>The size of the recording.</summary>
    public long Bytes;

    public int ChunkCount;
    public int ProcessCount;
    public StopReason StopReason;

    /// <summary>Whether the command got a signal, which an exit of the program then counts as.</summary>
    public bool WasSignalled;

    /// <summary>Set by <c>why</c> if the command has ended with status 0.</summary>
    public bool HasSucceeded;
}

/// <summary>Why a recording ended before its program did.</summary>
internal enum StopReason
{
    None,

    /// <summary>A write failed, as on a full disk or under <c>ulimit -f</c>.</summary>
    CannotWrite,

    /// <summary>It reached <c>--max-size</c>, and nothing could give way.</summary>
    TooLarge,

    /// <summary>The command has deleted it.</summary>
    Deleted,
}
