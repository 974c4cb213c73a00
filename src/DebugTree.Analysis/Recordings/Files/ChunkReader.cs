using System.Runtime.CompilerServices;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>All that is needed to read a chunk from an offset on.</summary>
internal readonly record struct ChunkPosition(int Offset, long NextId, long Time, long Tree);

/// <summary>Goes through a chunk's nodes, ends and amendments. See <see cref="RecordKind"/>.</summary>
internal ref struct ChunkReader
{
    private const int LongLength = 255;

    private readonly ReadOnlySpan<byte> _chunk;
    private int _end;
    private long _nextId;
    private long _elapsed;
    private int _payload;

    public ChunkReader(ReadOnlySpan<byte> chunk, ChunkPosition from)
    {
        _chunk = chunk;
        (_end, _nextId, Time, Tree) = from;
    }

    public RecordKind Kind { get; private set; }

    public bool IsFailure { get; private set; }

    public int Offset { get; private set; }

    /// <summary>A node's own, or that of the node which the record ends or amends.</summary>
    public long Id { get; private set; }

    /// <summary>Of a node. It is 0 for a top-level one.</summary>
    public long Parent { get; private set; }

    /// <summary>A node's number, or an end's duration.</summary>
    public long Number { get; private set; }

    /// <summary>A call's line in its caller, or that of an end's return; 0 if there is none.</summary>
    public int Line { get; private set; }

    public long Time { get; private set; }

    public long Tree { get; private set; }

    public readonly bool IsNode => Kind <= RecordKind.LeftOut;

    public readonly bool Opens => Kind <= RecordKind.Branch;

    public readonly bool MayHaveChildren => Opens || Kind == RecordKind.Statement;

    public readonly bool Ends => Kind is RecordKind.End or RecordKind.Threw;

    public readonly ReadOnlySpan<byte> PayloadBytes => _chunk[_payload.._end];

    public readonly ByteReader Payload => new(PayloadBytes);

    public readonly int LeftOutCount => _end - _payload == sizeof(int) ? BitConverter.ToInt32(_chunk[_payload..]) : 0;

    /// <summary>From where this record is read again.</summary>
    public readonly ChunkPosition Before =>
        IsNode ? new(Offset, Id, Time - _elapsed, Tree) : new(Offset, _nextId, Time, Tree);

    public readonly ChunkPosition After => new(_end, _nextId, Time, Tree);

    public static RecordKind KindOf(RecordKind first) => first & ~(RecordKind.Failure | RecordKind.HasLine);

    /// <summary>Reads one record whose place is known. Its time and its tree are not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ChunkReader At(ReadOnlySpan<byte> chunk, int offset, long id)
    {
        var reader = new ChunkReader(chunk, new ChunkPosition(offset, id, 0, Tree: -1));
        if (!reader.MoveNext())
            ByteReader.Fail();
        return reader;
    }

    /// <exception cref="InvalidDataException">The chunk is damaged from here on.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        var bytes = new ByteReader(_chunk);
        while (_end < _chunk.Length)
        {
            Offset = bytes.Offset = _end;
            var first = (RecordKind)bytes.ReadByte();
            int length = bytes.ReadByte();
            if (length == LongLength)
                length = bytes.ReadFixed<int>();
            if ((uint)length > (uint)(_chunk.Length - bytes.Offset))
                ByteReader.Fail();

            _end = bytes.Offset + length;
            Kind = KindOf(first);
            IsFailure = first >= RecordKind.Failure;
            if (Kind is >= RecordKind.Call and <= RecordKind.LeftOut)
            {
                _elapsed = bytes.ReadVarint();
                Time += _elapsed;
                Id = _nextId++;
                var distance = bytes.ReadZigzag();
                Parent = distance == 0 ? 0 : Id - distance;
                Tree = distance == 0 ? Id : Tree;
            }
            else if (Kind is >= RecordKind.End and <= RecordKind.Fold)
            {
                Id = _nextId - bytes.ReadZigzag();
            }
            else
            {
                if (Kind == RecordKind.Tree)
                    Tree = bytes.ReadVarint();
                else if (Kind == RecordKind.Clock)
                    Time += bytes.ReadVarint();
                else if (Kind != RecordKind.Shared)
                    ByteReader.Fail();
                continue;
            }

            Number = bytes.ReadVarint();
            Line = (first & RecordKind.HasLine) == 0 ? 0 : bytes.ReadCount();
            _payload = bytes.Offset;
            if (_payload > _end || Tree == 0)
                ByteReader.Fail();
            return true;
        }

        return false;
    }
}
