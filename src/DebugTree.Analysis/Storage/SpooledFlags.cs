namespace DebugTree.Analysis;

/// <summary>A spooled node's states, and which of the optional fields it has.</summary>
[Flags]
internal enum SpooledFlags : ushort
{
    Failed = 1 << 0,
    Open = 1 << 1,
    Continued = 1 << 2,
    Placeholder = 1 << 3,
    Timestamp = 1 << 4,
    Duration = 1 << 5,
    Elapsed = 1 << 6,
    Level = 1 << 7,
    Exception = 1 << 8,
    MetaOrEdge = 1 << 9,
}
