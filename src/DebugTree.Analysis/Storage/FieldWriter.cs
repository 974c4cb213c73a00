using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace DebugTree.Analysis;

/// <summary>Writes the fields of one spooled node, for <see cref="FieldReader"/> in the same process.</summary>
internal sealed class FieldWriter
{
    /// <summary>In place of a text's length.</summary>
    public const int NullText = int.MinValue;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    public ReadOnlySpan<byte> Written => _bytes.WrittenSpan;

    public void Clear() => _bytes.ResetWrittenCount();

    public void Write<T>(T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(_bytes.GetSpan(Unsafe.SizeOf<T>()), in value);
        _bytes.Advance(Unsafe.SizeOf<T>());
    }

    public void WriteOptional<T>(T? value)
        where T : unmanaged
    {
        Write(value.HasValue);
        if (value.HasValue)
            Write(value.Value);
    }

    /// <summary>A negative length means UTF-16, which keeps a broken surrogate as UTF-8 would not.</summary>
    public void WriteText(string? text)
    {
        if (text is null)
        {
            Write(NullText);
        }
        else if (Ascii.IsValid(text))
        {
            Write(text.Length);
            Ascii.FromUtf16(text, _bytes.GetSpan(text.Length), out var length);
            _bytes.Advance(length);
        }
        else
        {
            Write(-text.Length);
            _bytes.Write(MemoryMarshal.AsBytes(text.AsSpan()));
        }
    }
}
