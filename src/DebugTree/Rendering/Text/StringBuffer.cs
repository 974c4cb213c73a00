using DebugTree.Recording;

namespace DebugTree.Rendering;

/// <summary>Keeps every full array, so that the text is copied just once, into a string of the exact size.</summary>
internal sealed class StringBuffer() : TextBuffer(4096, "\n")
{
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

    public void Clear()
    {
        Length = 0;
        if (_full is null)
            return;

        foreach (var chunk in _full.Skip(1).Append(Chars))
            ChunkPool<char>.Give(chunk);
        Chars = _full[0];
        _full = null;
    }

    public override void Dispose()
    {
        Clear();
        base.Dispose();
    }

    protected override void MakeRoom()
    {
        var next = ChunkPool<char>.Take(TextStore.MaxChunkLength);
        _full ??= [];
        _full.Add(Chars);
        Chars = next;
        Length = 0;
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
