namespace DebugTree.Recording;

/// <summary>What a compaction does with an entry.</summary>
internal enum Fate : byte
{
    Dropped,

    /// <summary>Dropped, though something beneath it is kept. That goes under the line that counts it.</summary>
    PassedOver,

    Kept,
}
