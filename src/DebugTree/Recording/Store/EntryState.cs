namespace DebugTree.Recording;

/// <summary>What has happened to an entry, and whether it is one of the store's own lines.</summary>
[Flags]
internal enum EntryState : byte
{
    None = 0,
    Open = 1,
    Continued = 2,

    /// <summary>A stream took it, or it was discarded. It is garbage, and never changes again.</summary>
    Removed = 4,

    /// <summary>The line that says how many nodes were dropped. It has the id of one of them.</summary>
    DropNotice = 8,

    /// <summary>The running compaction drops it, so a caller that needs it must restate it.</summary>
    BeingDropped = 16,

    /// <summary>The line that stands for ancestors that were not restated.</summary>
    Gap = 32,

    /// <summary>The line that counts the nodes past the depth limit. Its label is computed on reading.</summary>
    DepthCount = 64,

    /// <summary>A restated branch that ends in this part of its tree.</summary>
    Ending = 128,

    /// <summary>The entries that no handle leads to.</summary>
    Unreachable = Removed | DropNotice | BeingDropped,
}
