using System.Buffers;

namespace DebugTree.Rendering;

/// <summary>Keeps every full array, so that the text is copied just once, into a string of the exact size.</summary>
internal sealed class StringBuffer() : TextBuffer(1024, "\n")
{
    private const int LargestArray = 1 << 20;

    private List<char[]>? _full;

    /// <summary>The text without its final newline.</summary>
    public string ToText()
    {
        if (_full is null)
            return new string(Chars, 0, Math.Max(0, Length - 1));

        var length = checked(_full.Sum(static chars => chars.Length) + Length - 1);
#if NET
        return string.Create(length, this, static (text, buffer) => buffer.CopyTo(text));
#else
        var text = new char[length];
        CopyTo(text);
        return new string(text);
#endif
    }

    public override void Dispose()
    {
        _full?.ForEach(static chars => ArrayPool<char>.Shared.Return(chars));
        base.Dispose();
    }

    protected override void MakeRoom()
    {
        var next = ArrayPool<char>.Shared.Rent(Math.Min(LargestArray, 4 * Chars.Length));
        (_full ??= []).Add(Chars);
        (Chars, Length) = (next, 0);
    }

    private void CopyTo(Span<char> text)
    {
        foreach (var chars in _full!)
        {
            chars.CopyTo(text);
            text = text.Slice(chars.Length);
        }

        Chars.AsSpan(0, Length - 1).CopyTo(text);
    }
}
