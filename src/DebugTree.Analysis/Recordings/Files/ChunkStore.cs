using System.Runtime.CompilerServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>A recording's chunks by number. Only the recently used ones are in memory.</summary>
internal sealed class ChunkStore
{
    private const int MaxLoadedBytes = 8 << 20;

    // An array is used again only after this many more loads, since a record in it may still be being decoded.
    private const int LoadsBeforeReuse = 16;

    private readonly Queue<byte[]> _spare = [];
    private readonly Dictionary<int, Chunk> _chunks = [];
    private readonly Chunk?[] _recent = new Chunk?[64];
    private readonly Queue<Chunk> _loaded = [];
    private long _loadedBytes;
    private byte[]? _held;

    /// <summary>Those with records that are not scanned yet.</summary>
    public List<Chunk> Grown { get; } = [];

    public IReadOnlyCollection<Chunk> All => _chunks.Values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Chunk? Find(int number)
    {
        ref var recent = ref _recent[number & (_recent.Length - 1)];
        return recent?.Number == number ? recent : recent = _chunks.GetValueOrDefault(number);
    }

    public void AddFromBuffer(ChunkHeader header, RecordedProcess process, byte[] bytes)
    {
        if (Add(header, process, bytes.Length) is not { } chunk)
            return;

        chunk.Bytes = bytes;
        chunk.Index = null;
    }

    public void AddFromSegment(ChunkHeader header, RecordedProcess process, Segment segment, long offset)
    {
        // A buffer has no checksum, so its number may be wrong.
        var other = Find(header.Number);
        if (other is { Segment: null } && (other.Process != process || other.Length > header.Length))
            Remove(other);
        if (Add(header, process, header.Length) is not { } chunk)
            return;

        chunk.Segment = segment;
        chunk.OffsetInSegment = offset;
        chunk.Bytes = null;
        chunk.Index = null;
        segment.Chunks.Add(chunk);
    }

    public void Remove(Chunk chunk)
    {
        chunk.IsDeleted = true;
        _chunks.Remove(chunk.Number);
        Array.Clear(_recent);
    }

    /// <summary>Enough to decode one record, and a few others meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> BytesOf(Chunk chunk) => (chunk.Bytes ?? Load(chunk)).AsSpan(0, chunk.Length);

    /// <summary>The same, valid until this is called again, however many other chunks are loaded.</summary>
    public ReadOnlySpan<byte> Hold(Chunk chunk)
    {
        _held = chunk.Bytes ?? Load(chunk);
        return BytesOf(chunk);
    }

    /// <summary>Reads a node's own record, from its id alone.</summary>
    /// <returns>False if it is lost.</returns>
    public bool TryReadNode(long id, out ChunkReader node)
    {
        node = default;
        if (id <= 0 || Find(ChunkHeader.ChunkOf(id)) is not { Scanned: { } scanned } chunk)
            return false;

        var bytes = BytesOf(chunk)[..scanned.Offset];
        var ordinal = id - chunk.Start.NextId;
        if (chunk.Index is null || ordinal >= chunk.Index.Count)
            chunk.Index = IndexOf(chunk, bytes);
        if ((ulong)ordinal >= (ulong)chunk.Index.Count)
            return false;

        node = new ChunkReader(bytes, chunk.Index[(int)ordinal]);
        return node.MoveNext();
    }

    private static List<ChunkPosition> IndexOf(Chunk chunk, ReadOnlySpan<byte> bytes)
    {
        var index = new List<ChunkPosition>();
        for (var reader = new ChunkReader(bytes, chunk.Start); reader.MoveNext();)
        {
            if (reader.IsNode)
                index.Add(reader.Before);
        }

        return index;
    }

    private Chunk? Add(ChunkHeader header, RecordedProcess process, int length)
    {
        if (Find(header.Number) is not { } chunk)
            _chunks.Add(header.Number, chunk = new Chunk(header, process));
        if (chunk.Segment is not null || chunk.Process != process || length < chunk.Length)
            return null;

        if (length > chunk.Length && !chunk.IsWaitingForScan)
        {
            chunk.IsWaitingForScan = true;
            Grown.Add(chunk);
        }

        chunk.Length = length;
        return chunk;
    }

    private byte[] Load(Chunk chunk)
    {
        var bytes = _spare.Count > LoadsBeforeReuse && chunk.Length <= ChunkHeader.BufferSize
            ? _spare.Dequeue()
            : GC.AllocateUninitializedArray<byte>(Math.Max(chunk.Length, ChunkHeader.BufferSize));
        if (FileBytes.ReadFrom(chunk.Segment!.Path, chunk.OffsetInSegment, chunk.Length, bytes).Length < chunk.Length)
            throw new IOException("A part of the recording was deleted while it was read.");

        _loadedBytes += bytes.Length;
        _loaded.Enqueue(chunk);
        while (_loadedBytes > MaxLoadedBytes && _loaded.Count > 1)
        {
            var oldest = _loaded.Dequeue();
            _loadedBytes -= oldest.Bytes!.Length;
            if (oldest.Bytes.Length == ChunkHeader.BufferSize && oldest.Bytes != _held)
                _spare.Enqueue(oldest.Bytes);
            oldest.Bytes = null;
            oldest.Index = null;
        }

        return chunk.Bytes = bytes;
    }
}
