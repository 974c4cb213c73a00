using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>Builds a record's payload. Each thread reuses its own.</summary>
internal sealed class ByteWriter
{
    private const int UsualSize = 1024;

    private byte[] _bytes = new byte[UsualSize];

    public int Length { get; set; }

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Zigzag(long number) => (ulong)((number << 1) ^ (number >> 63));

    /// <summary>Empties it, and lets go of the room that a huge text took.</summary>
    public void Reset()
    {
        Length = 0;
        if (_bytes.Length > ChunkHeader.BufferSize)
            _bytes = new byte[UsualSize];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(byte value)
    {
        if (Length == _bytes.Length)
            Grow(1);
        _bytes[Length++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ValueTag tag) => Write((byte)tag);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ValueTag tag, ulong number)
    {
        Write(tag);
        WriteVarint(number);
    }

    public void Write(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Append(bytes.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteVarint(ulong number)
    {
        for (; number >= 0x80; number >>= 7)
            Write((byte)(number | 0x80));
        Write((byte)number);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteInteger(long number)
    {
        if ((ulong)number <= byte.MaxValue - (ulong)ValueTag.Zero)
            Write((byte)(number + (long)ValueTag.Zero));
        else
            Write(ValueTag.Integer, Zigzag(number));
    }

    public void WriteFixed<T>(T value)
        where T : unmanaged => MemoryMarshal.Write(Append(Unsafe.SizeOf<T>()), in value);

    // UTF-8 would lose half a surrogate pair.
    public void WriteText(ReadOnlySpan<char> text)
    {
        var isAscii = Ascii.IsValid(text);
        WriteVarint(((ulong)text.Length * 2) + (isAscii ? 0UL : 1UL));
        if (isAscii)
            Ascii.FromUtf16(text, Append(text.Length), out _);
        else
            MemoryMarshal.AsBytes(text).CopyTo(Append(text.Length * sizeof(char)));
    }

    private Span<byte> Append(int count)
    {
        if (Length + count > _bytes.Length)
            Grow(count);
        Length += count;
        return _bytes.AsSpan(Length - count, count);
    }

    private void Grow(int more) => Array.Resize(ref _bytes, 2 * (Length + more));
}
