using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using DebugTree.Values;

namespace DebugTree.Analysis;

/// <summary>The characters of one node. It is reused, so that a search makes no string.</summary>
internal sealed class LabelText
{
    private char[] _chars = new char[1024];

    public int Length { get; set; }

    public ReadOnlySpan<char> Written => _chars.AsSpan(0, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(char character) => Extend(1)[0] = character;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<char> text) => text.CopyTo(Extend(text.Length));

    public void AppendAscii(ReadOnlySpan<byte> text)
    {
        var target = Extend(text.Length);
        if (Ascii.ToUtf16(text, target, out _) != System.Buffers.OperationStatus.Done)
            ByteReader.Fail();
    }

    public void Append(long number)
    {
        const int MaxLength = 20;
        number.TryFormat(Extend(MaxLength), out var written, default, CultureInfo.InvariantCulture);
        Length -= MaxLength - written;
    }

    /// <summary>Escapes what was appended from an offset on, as a C# literal does.</summary>
    public void EscapeFrom(int start, char quote)
    {
        start += Quoting.PlainLength(Written[start..], quote);
        if (start == Length)
            return;

        Span<char> rest = Length - start <= 256 ? stackalloc char[Length - start] : new char[Length - start];
        Written[start..].CopyTo(rest);
        Length = start;
        while (!rest.IsEmpty)
        {
            Append(Quoting.EscapeOf(rest[0]));
            var plain = Quoting.PlainLength(rest[1..], quote);
            Append(rest.Slice(1, plain));
            rest = rest[(1 + plain)..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Extend(int count)
    {
        if (Length + count > _chars.Length)
            Array.Resize(ref _chars, 2 * (Length + count));
        Length += count;
        return _chars.AsSpan(Length - count, count);
    }
}
