using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace DebugTree.Analysis;

/// <summary>Reads what <see cref="FieldWriter"/> wrote, in the same order.</summary>
internal ref struct FieldReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public readonly bool IsAtNullText => MemoryMarshal.Read<int>(_rest) == FieldWriter.NullText;

    public T Read<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public T? ReadOptional<T>()
        where T : unmanaged => Read<bool>() ? Read<T>() : null;

    public string? ReadText() => Read<int>() switch
    {
        FieldWriter.NullText => null,
        >= 0 and var length => Encoding.Latin1.GetString(Take(length)),
        var negative => new string(TakeChars(-negative)),
    };

    /// <summary>Reads a text that is not null, without making a string.</summary>
    public void CopyTextTo(ArrayBufferWriter<char> target)
    {
        var length = Read<int>();
        if (length < 0)
            target.Write(TakeChars(-length));
        else
            target.Advance(Encoding.Latin1.GetChars(Take(length), target.GetSpan(length)));
    }

    private ReadOnlySpan<char> TakeChars(int count) => MemoryMarshal.Cast<byte, char>(Take(count * sizeof(char)));

    private ReadOnlySpan<byte> Take(int length)
    {
        var taken = _rest[..length];
        _rest = _rest[length..];
        return taken;
    }
}
