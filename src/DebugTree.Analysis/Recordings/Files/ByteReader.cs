using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// Reads what the agent's writer wrote. Bytes that cannot be right throw <see cref="InvalidDataException"/>.
/// </summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Offset { get; set; }

    public readonly bool IsAtEnd => Offset >= _bytes.Length;

    [DoesNotReturn]
    public static void Fail() => throw new InvalidDataException("The recording is damaged.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte ReadByte()
    {
        if ((uint)Offset >= (uint)_bytes.Length)
            Fail();
        return _bytes[Offset++];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ValueTag ReadTag() => (ValueTag)ReadByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadVarint()
    {
        long number = ReadByte();
        if (number < 0x80)
            return number;

        number &= 0x7F;
        for (var shift = 7; ; shift += 7)
        {
            long next = ReadByte();
            number |= (next & 0x7F) << shift;
            if (next < 0x80)
                return number;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadZigzag()
    {
        var number = (ulong)ReadVarint();
        return (long)(number >> 1) ^ -(long)(number & 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadCount()
    {
        var number = ReadVarint();
        if ((ulong)number > int.MaxValue)
            Fail();
        return (int)number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> ReadBytes(int count)
    {
        if ((uint)count > (uint)(_bytes.Length - Offset))
            Fail();
        Offset += count;
        return _bytes.Slice(Offset - count, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ReadFixed<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(ReadBytes(Unsafe.SizeOf<T>()));

    /// <returns>The text's bytes.</returns>
    public ReadOnlySpan<byte> ReadText(out bool isAscii)
    {
        var prefix = ReadCount();
        isAscii = (prefix & 1) == 0;
        return ReadBytes(isAscii ? prefix / 2 : prefix - 1);
    }

    public string ReadString()
    {
        var text = ReadText(out var isAscii);
        return isAscii ? Encoding.Latin1.GetString(text) : new string(MemoryMarshal.Cast<byte, char>(text));
    }
}
