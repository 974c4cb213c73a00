using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>A node of a loaded tree, in 32 bytes. Its text stays in the chunks, where this points.</summary>
internal struct Row
{
    public const int None = -1;

    private const int OffsetBits = 16;
    private const int FlagsShift = 56;

    private long _packed;

    /// <summary>
    /// Where its end is, once it has one. For a count of calls or turns, the count. For a changed value, the method.
    /// </summary>
    public long End;

    public long Start;

    /// <summary>Children form a ring, so the last one's next is the first.</summary>
    public int LastChild;

    public int Next;

    /// <param name="id">The node's. For a count, the method's number. For a note, its index.</param>
    /// <param name="offset">Of its record.</param>
    public Row(RowFlags flags, long id, int offset, long start)
    {
        _packed = ((long)flags << FlagsShift) | (id << OffsetBits) | (uint)offset;
        Start = start;
        LastChild = None;
    }

    public readonly long Id => (_packed & ((1L << FlagsShift) - 1)) >> OffsetBits;

    public readonly int Offset => (ushort)_packed;

    public readonly int Chunk => ChunkHeader.ChunkOf(Id);

    public readonly int EndChunk => (int)(End >> OffsetBits);

    public readonly int EndOffset => (ushort)End;

    /// <summary>An amendment is no node. Nor is a count of nothing, which is also how a row is hidden.</summary>
    public readonly bool IsHidden => Is(RowFlags.Amendment) || (Is(RowFlags.Count) && End <= 0);

    public static long PlaceOf(int chunk, int offset) => ((long)chunk << OffsetBits) | (uint)offset;

    public readonly bool Is(RowFlags any) => ((RowFlags)(_packed >>> FlagsShift) & any) != 0;

    public void Set(RowFlags flags) => _packed |= (long)flags << FlagsShift;

    public void Clear(RowFlags flags) => _packed &= ~((long)flags << FlagsShift);
}

[Flags]
internal enum RowFlags : byte
{
    None = 0,
    Open = 1,
    Failed = 2,

    /// <summary>It was shown in an earlier part of its tree.</summary>
    Continued = 4,

    /// <summary>It counts calls that are left out.</summary>
    Count = 8,

    /// <summary>A line of the reader's own.</summary>
    Note = 16,

    /// <summary>It changes its parent, and <see cref="Row.End"/> is where its record is.</summary>
    Amendment = 32,

    HasAmendments = 64,

    /// <summary>Its end may be among records that are lost.</summary>
    EndIsLost = 128,
}
