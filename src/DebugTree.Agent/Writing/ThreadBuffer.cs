using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>
/// Writes one thread's records into its mapped file, where they are safe from a kill at once. A full chunk is appended
/// to a segment, and the buffer starts the next one. See <see cref="RecordKind"/> for the layout.
/// </summary>
internal sealed unsafe class ThreadBuffer(ProcessFiles files, MappedFile mapped)
{
    /// <summary>The most that a record takes besides its payload, with a tree and a clock record before it.</summary>
    private const int Overhead = 72;

    private const int MaxShortPayload = 215;
    private const byte LongLength = 255;

    // The mapped buffer, except while a huge record is written, and after the recording has stopped.
    private ChunkHeader* _chunk;
    private int _length;
    private int _capacity;
    private long _nextId;
    private long _lastId;
    private long _time;
    private long _tree;

    public Thread Owner { get; private set; } = Thread.CurrentThread;

    /// <summary>Changes whenever offsets into the chunk become invalid.</summary>
    public int Generation { get; private set; }

    /// <summary>The time of the last node.</summary>
    public long Time => _time;

    public void StartForCurrentThread()
    {
        Owner = Thread.CurrentThread;
        StartChunk(0);
    }

    /// <summary>From any thread: makes the next record find out that the recording has stopped.</summary>
    public void Refuse() => _capacity = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoom(int payload) => _length + payload + Overhead <= _capacity && _nextId <= _lastId;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int payload)
    {
        if (!HasRoom(payload))
            StartChunk(payload);
    }

    /// <param name="tree">The id of the top-level node, or 0 if this is one.</param>
    /// <param name="isTimed">False gives it the last node's time, which spares a look at the clock.</param>
    /// <returns>The new node's id.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WriteNode(
        RecordKind kind, long tree, long parent, long number, ReadOnlySpan<byte> payload,
        int line = 0, bool isTimed = true)
    {
        Reserve(payload.Length);
        var id = _nextId++;
        var record = tree == 0 || tree == _tree ? End : WriteTree(tree);
        _tree = tree == 0 ? id : tree;

        var at = WriteVarint(Body(record, payload), isTimed ? Tick() : 0);
        at = WriteVarint(at, tree == 0 ? 0 : ByteWriter.Zigzag(id - parent));
        Commit(kind, record, WriteVarint(at, (ulong)number), line, payload);
        return id;
    }

    /// <summary>Writes an end or an amendment.</summary>
    /// <param name="setsClock">Whether records of other threads must be ordered around it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteEnd(
        RecordKind kind, long tree, long id, long duration, bool setsClock, ReadOnlySpan<byte> payload, int line = 0)
    {
        Reserve(payload.Length);
        var record = tree == _tree ? End : WriteTree(tree);
        _tree = tree;
        if (setsClock)
            record = WriteShort(RecordKind.Clock, record, Tick());

        var at = WriteVarint(Body(record, payload), ByteWriter.Zigzag(_nextId - id));
        Commit(kind, record, WriteVarint(at, (ulong)Math.Max(0, duration)), line, payload);
    }

    /// <summary>Needs room.</summary>
    /// <returns>Where in the chunk the value is.</returns>
    public ushort WriteShared(ReadOnlySpan<byte> value)
    {
        var record = End;
        Commit(RecordKind.Shared, record, Body(record, value), line: 0, value);
        return (ushort)(_length - value.Length);
    }

    /// <returns>Where in the chunk the count is.</returns>
    public int WriteLeftOut(long tree, long parent, int method, int count)
    {
        WriteNode(RecordKind.LeftOut, tree, parent, method, new ReadOnlySpan<byte>(&count, sizeof(int)));
        return _length - sizeof(int);
    }

    /// <returns>False if the count is full.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRaiseCount(int offset)
    {
        var place = (byte*)_chunk + offset;
        var count = Unsafe.ReadUnaligned<int>(place);
        if (count == int.MaxValue)
            return false;

        Unsafe.WriteUnaligned(place, count + 1);
        return true;
    }

    private ChunkHeader* Mapped => (ChunkHeader*)mapped.Start;

    private byte* End => (byte*)_chunk + _length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* Body(byte* record, ReadOnlySpan<byte> payload) =>
        record + (payload.Length <= MaxShortPayload ? 2 : 2 + sizeof(int));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* WriteVarint(byte* at, ulong number)
    {
        for (; number >= 0x80; number >>= 7)
            *at++ = (byte)(number | 0x80);
        *at = (byte)number;
        return at + 1;
    }

    /// <returns>Where the next record goes.</returns>
    private static byte* WriteShort(RecordKind kind, byte* record, ulong number)
    {
        var end = WriteVarint(record + 2, number);
        record[0] = (byte)kind;
        record[1] = (byte)(end - record - 2);
        return end;
    }

    private byte* WriteTree(long tree) => WriteShort(RecordKind.Tree, End, (ulong)tree);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Tick()
    {
        var elapsed = Math.Max(0, RecordingClock.Now() - _time);
        _time += elapsed;
        return (ulong)elapsed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Commit(RecordKind kind, byte* record, byte* at, int line, ReadOnlySpan<byte> payload)
    {
        if (line != 0)
        {
            kind |= RecordKind.HasLine;
            at = WriteVarint(at, (uint)line);
        }

        if (payload.Length == 1)
            *at = payload[0];
        else if (payload.Length > 1)
            payload.CopyTo(new Span<byte>(at, payload.Length));

        var end = at + payload.Length;
        record[0] = (byte)kind;
        record[1] = (byte)(end - record - 2);
        _length = (int)(end - (byte*)_chunk);
        if (payload.Length > MaxShortPayload)
            CommitLong(record, end);
        else
            Volatile.Write(ref _chunk->Length, _length);
    }

    private void CommitLong(byte* record, byte* end)
    {
        record[1] = LongLength;
        Unsafe.WriteUnaligned(record + 2, (int)(end - record - 2 - sizeof(int)));
        Volatile.Write(ref _chunk->Length, _length);

        // A huge record is not in the mapped file, and so is safe only in a segment.
        if (_chunk != Mapped)
            StartChunk(0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StartChunk(int payload)
    {
        if (_chunk is not null)
            Seal();

        var needed = ChunkHeader.Size + payload + Overhead;
        var capacity = Math.Max(needed, ChunkHeader.BufferSize);
        var isMapped = needed <= ChunkHeader.BufferSize && !files.IsStopped;
        _chunk = isMapped ? Mapped : (ChunkHeader*)NativeMemory.Alloc((nuint)capacity);

        // The command may be copying the buffer, and sees from the number that it has changed meanwhile.
        Interlocked.Exchange(ref _chunk->Number, -1);
        _time = RecordingClock.Now();
        var number = files.IsStopped ? 0 : files.TakeChunkNumber();
        _chunk->Marker = ChunkHeader.Magic;
        _chunk->Length = _length = ChunkHeader.Size;
        _chunk->Time = _time;
        _chunk->ThreadId = Environment.CurrentManagedThreadId;
        _chunk->Process = files.Number;
        Interlocked.Exchange(ref _chunk->Number, number);

        _capacity = capacity;
        _nextId = ChunkHeader.FirstId(number);
        _lastId = _nextId + ChunkHeader.IdsPerChunk - 1;
        _tree = 0;
        Generation++;
    }

    private void Seal()
    {
        if (!files.IsStopped)
        {
            var chunk = new ReadOnlySpan<byte>(_chunk, _length);
            _chunk->Checksum = Checksum.Of(chunk[ChunkHeader.CheckedFrom..]);
            files.AppendChunk(chunk);
        }

        if (_chunk != Mapped)
            NativeMemory.Free(_chunk);
        _chunk = null;
    }
}
