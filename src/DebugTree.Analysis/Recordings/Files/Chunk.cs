using DebugTree.Run;
using Microsoft.Win32.SafeHandles;

namespace DebugTree.Analysis;

/// <summary>A chunk that has been found, and how far it is scanned.</summary>
internal sealed class Chunk(ChunkHeader header, RecordedProcess process)
{
    public int Number { get; } = header.Number;

    public int ThreadId { get; } = header.ThreadId;

    public RecordedProcess Process => process;

    public ChunkPosition Start { get; } = new(ChunkHeader.Size, ChunkHeader.FirstId(header.Number), header.Time, 0);

    public int Length { get; set; }

    /// <summary>Null while it is only in a thread's buffer.</summary>
    public Segment? Segment { get; set; }

    public long OffsetInSegment { get; set; }

    /// <summary>Always there for a chunk without a segment. Otherwise the store loads and drops it.</summary>
    public byte[]? Bytes { get; set; }

    /// <summary>Null until the first scan.</summary>
    public ChunkPosition? Scanned { get; set; }

    public bool IsWaitingForScan { get; set; }

    public bool IsDeleted { get; set; }

    /// <summary>How many of the nodes that open here have not ended.</summary>
    public int OpenCount { get; set; }

    /// <summary>Whether it has a count of left-out calls, which changes in place.</summary>
    public bool HasCounts { get; set; }

    /// <summary>Whether one of its own records is a failure.</summary>
    public bool HasFailure { get; set; }

    public int RootCount { get; set; }

    /// <summary>Whether it has records of a finished tree that failed.</summary>
    public bool HasFailedTree { get; set; }

    public SharedTrees? SharedTrees { get; set; }
}

/// <summary>A file of whole chunks. It is what <c>--max-size</c> deletes.</summary>
internal sealed class Segment(string path)
{
    public string Path => path;

    /// <summary>How much of it has been searched for chunks.</summary>
    public long Length { get; set; }

    /// <summary>Whether it was searched after its process had started the next.</summary>
    public bool IsComplete { get; set; }

    public List<Chunk> Chunks { get; } = [];

    /// <summary>Keeps it readable after it is deleted. The finder closes it.</summary>
    public SafeFileHandle? Held { get; set; }

    /// <inheritdoc cref="FileBytes.ReadFrom(string, long, int, byte[])"/>
    public ReadOnlyMemory<byte> ReadFrom(long offset, int most, byte[] reused) =>
        Held is null ? FileBytes.ReadFrom(path, offset, most, reused) : FileBytes.ReadFrom(Held, offset, most, reused);
}
