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
    private readonly NodeIndex?[] _indexes = new NodeIndex?[32];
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
        var index = _indexes[chunk.Number % _indexes.Length] ??= new NodeIndex();
        if (index.Find(chunk, bytes, id) is not { } position)
            return false;

        node = new ChunkReader(bytes, position);
        return node.MoveNext();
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
        if (chunk.Segment!.ReadFrom(chunk.OffsetInSegment, chunk.Length, bytes).Length < chunk.Length)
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
        }

        return chunk.Bytes = bytes;
    }

    /// <summary>Where a chunk's nodes are, as far as they have been asked for.</summary>
    private sealed class NodeIndex
    {
        private readonly List<ChunkPosition> _nodes = [];
        private Chunk? _chunk;
        private ChunkPosition _end;

        public ChunkPosition? Find(Chunk chunk, ReadOnlySpan<byte> bytes, long id)
        {
            if (_chunk != chunk)
            {
                _nodes.Clear();
                _chunk = chunk;
                _end = chunk.Start;
            }

            for (var reader = new ChunkReader(bytes, _end); _end.NextId <= id && reader.MoveNext(); _end = reader.After)
            {
                if (reader.IsNode)
                    _nodes.Add(reader.Before);
            }

            var ordinal = id - chunk.Start.NextId;
            return (ulong)ordinal < (ulong)_nodes.Count ? _nodes[(int)ordinal] : null;
        }
    }
}
