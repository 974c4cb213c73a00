namespace DebugTree.Recording;

/// <summary>What a compaction does with an entry.</summary>
internal enum CompactionAction : byte
{
    Dropped,

    /// <summary>Dropped, though a descendant is kept. That goes under the line that counts this entry.</summary>
    DroppedAboveKept,

    Kept,
}
