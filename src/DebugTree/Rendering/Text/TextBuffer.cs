using System.Buffers;
using System.Runtime.CompilerServices;

namespace DebugTree.Rendering;

/// <summary>Collects a listing's characters in pooled arrays. The subclass handles each full one.</summary>
internal abstract class TextBuffer(int capacity, string newLine) : IDisposable
{
    protected char[] Chars { get; set; } = ArrayPool<char>.Shared.Rent(capacity);

    protected int Length { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<char> text)
    {
        if (text.TryCopyTo(Chars.AsSpan(Length)))
            Length += text.Length;
        else
            AppendInPieces(text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(string text) => Append(text.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndLine()
    {
        if (newLine.Length == 1 && (uint)Length < (uint)Chars.Length)
            Chars[Length++] = newLine[0];
        else
            Append(newLine);
    }

    public virtual void Dispose() => ArrayPool<char>.Shared.Return(Chars);

    /// <summary>Deals with a full <see cref="Chars"/>, and leaves room in it.</summary>
    protected abstract void MakeRoom();

    private void AppendInPieces(ReadOnlySpan<char> text)
    {
        while (text.Length > Chars.Length - Length)
        {
            var fits = Chars.Length - Length;
            text.Slice(0, fits).CopyTo(Chars.AsSpan(Length));
            text = text.Slice(fits);
            Length = Chars.Length;
            MakeRoom();
        }

        Append(text);
    }
}
