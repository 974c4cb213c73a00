namespace DebugTree.Recording;

/// <summary>A label inside a text chunk. It keeps that chunk alive, and nothing else of the store.</summary>
internal readonly struct StoredText(char[] chunk, ushort start, ushort length)
{
    /// <summary>The length of a label that has a chunk to itself.</summary>
    public const ushort WholeChunk = ushort.MaxValue;

    public char[] Chunk => chunk;

    public ushort Start => start;

    public ushort Length => length;

    public ReadOnlySpan<char> Span => length == WholeChunk ? chunk : new ReadOnlySpan<char>(chunk, start, length);

    public static StoredText Copy(ReadOnlySpan<char> text) => new(text.ToArray(), 0, WholeChunk);
}
