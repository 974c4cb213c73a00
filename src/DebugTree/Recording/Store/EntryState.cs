namespace DebugTree.Recording;

[Flags]
internal enum EntryState : byte
{
    None = 0,
    Open = 1,
    Continued = 2,

    /// <summary>A stream took it. It is garbage until the next compaction.</summary>
    Removed = 4,

    /// <summary>The line that says how many nodes were dropped.</summary>
    DropNotice = 8,
}
