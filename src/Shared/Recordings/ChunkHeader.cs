namespace DebugTree.Run;

/// <summary>
/// Starts a chunk: one thread's records over some time. A chunk can be read on its own. Its nodes have consecutive ids,
/// from <see cref="FirstId"/>.
/// </summary>
internal struct ChunkHeader
{
    public const int Size = 32;

    /// <summary>The size of a thread's buffer. Only a chunk with one huge record is longer.</summary>
    public const int BufferSize = 64 << 10;

    /// <summary>Where the bytes start that <see cref="Checksum"/> covers.</summary>
    public const int CheckedFrom = 2 * sizeof(uint);

    public const int IdsPerChunk = 10_000;
    public const uint Magic = 0xC7A1_D7EE;

    public uint Marker;

    /// <summary>Of all that follows it. It is set only in a segment.</summary>
    public uint Checksum;

    /// <summary>Chunks are numbered from 0 as they start, across all processes. -1 while a buffer is emptied.</summary>
    public int Number;

    /// <summary>With the header. A record counts once this includes it, so a kill never leaves half a record.</summary>
    public int Length;

    /// <summary>No record of this chunk or of one with a higher number is earlier.</summary>
    public long Time;

    public int ThreadId;
    public int Process;

    public static long FirstId(int chunk) => ((long)chunk * IdsPerChunk) + 1;

    public static int ChunkOf(long id) => (int)((id - 1) / IdsPerChunk);
}
