using System.Numerics;
using System.Runtime.InteropServices;
using DebugTree.Run;
using DebugTree.Values;

namespace DebugTree.Analysis;

/// <summary>
/// Turns recorded values into the text that <see cref="ValueWriter"/> gives them. See <see cref="ValueTag"/>.
/// </summary>
internal ref struct ValueDecoder(LabelText text, ReadOnlySpan<byte> chunk, RecordedProcess process)
{
    // Only damage nests this deep.
    private const int MaxDepth = 40;

    private readonly ReadOnlySpan<byte> _chunk = chunk;

    /// <summary>Of all the cut strings so far; 0 if there was none.</summary>
    public uint Digest { get; private set; }

    public void Append(ref ByteReader value) => Append(value.ReadTag(), ref value, depth: 0);

    private void Append(ValueTag tag, ref ByteReader value, int depth)
    {
        switch (tag)
        {
            case >= ValueTag.Zero:
                text.Append((long)(tag - ValueTag.Zero));
                break;
            case ValueTag.Null:
                text.Append("null");
                break;
            case ValueTag.False or ValueTag.True:
                text.Append(tag == ValueTag.True ? bool.TrueString : bool.FalseString);
                break;
            case ValueTag.Masked:
                text.Append(ValueText.Masked);
                break;
            case ValueTag.Integer:
                text.Append(value.ReadZigzag());
                break;
            case ValueTag.Character:
                text.Append('\'');
                text.Append((char)value.ReadVarint());
                text.EscapeFrom(text.Length - 1, '\'');
                text.Append('\'');
                break;
            case ValueTag.Name:
                text.Append(process.NameOf(value.ReadVarint()).Text);
                break;
            case ValueTag.Text:
                AppendText(ref value);
                break;
            case ValueTag.String or ValueTag.CutString:
                AppendString(ref value, isCut: tag == ValueTag.CutString);
                break;
            case ValueTag.Shared when depth < MaxDepth:
                var shared = new ByteReader(_chunk) { Offset = value.ReadFixed<ushort>() };
                Append(shared.ReadTag(), ref shared, MaxDepth);
                break;
            case ValueTag.Object when depth < MaxDepth:
                var parts = process.NameOf(value.ReadVarint()).Parts;
                text.Append(parts[0]);
                text.Append(parts[0].Length == 0 ? "{ " : " { ");
                AppendChildren(ref value, parts.AsSpan(1), depth);
                text.Append(" }");
                break;
            case ValueTag.Display when depth < MaxDepth:
                AppendDisplay(ref value, process.NameOf(value.ReadVarint()).Parts, depth);
                break;
            case ValueTag.List when depth < MaxDepth:
                text.Append('[');
                AppendChildren(ref value, names: default, depth);
                text.Append(']');
                break;
            default:
                ByteReader.Fail();
                break;
        }
    }

    private readonly void AppendText(ref ByteReader value)
    {
        var bytes = value.ReadText(out var isAscii);
        if (isAscii)
            text.AppendAscii(bytes);
        else
            text.Append(MemoryMarshal.Cast<byte, char>(bytes));
    }

    private void AppendString(ref ByteReader value, bool isCut)
    {
        text.Append('"');
        var start = text.Length;
        AppendText(ref value);
        text.EscapeFrom(start, '"');
        text.Append('"');
        if (!isCut)
            return;

        text.Append(ValueWriter.More);
        if (value.ReadFixed<uint>() is not 0 and var digest)
            Digest = BitOperations.Crc32C(Digest, digest);
    }

    private void AppendDisplay(ref ByteReader value, string[] parts, int depth)
    {
        text.Append(parts[0]);
        text.Append(" { ");
        for (var i = 1; i < parts.Length; i++)
        {
            var tag = value.ReadTag();
            if (tag == ValueTag.Cut)
            {
                value.ReadCount();
                text.Append(i > 1 ? ", ... }" : "... }");
                return;
            }

            text.Append(parts[i]);
            if (tag == ValueTag.End)
            {
                text.Append(" }");
                return;
            }

            Append(tag, ref value, depth + 1);
        }

        ByteReader.Fail();
    }

    private void AppendChildren(ref ByteReader value, ReadOnlySpan<string> names, int depth)
    {
        for (var i = 0; value.ReadTag() is not ValueTag.End and var tag; i++)
        {
            if (i > 0)
                text.Append(", ");
            if (tag == ValueTag.Cut)
            {
                text.Append(ValueWriter.Rest(value.ReadCount() is > 0 and var omitted ? omitted : null));
                return;
            }

            if (i < names.Length)
            {
                text.Append(names[i]);
                text.Append(" = ");
            }

            Append(tag, ref value, depth + 1);
        }
    }
}
