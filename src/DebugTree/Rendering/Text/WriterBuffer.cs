namespace DebugTree.Rendering;

/// <summary>Writes text in large pieces: a small tree in one, and a huge one without holding all of it.</summary>
internal sealed class WriterBuffer(TextWriter writer, ListingProgress? progress) : TextBuffer(32 * 1024, writer.NewLine)
{
    public void Flush()
    {
        if (Length == 0)
            return;

        Write(Length);
        Length = 0;
        writer.Flush();
    }

    // A piece ends with a line where it can, since some writers take each write for a line or a message.
    protected override void MakeRoom()
    {
        var end = Array.LastIndexOf(Chars, '\n') + 1;
        if (end == 0)
            end = char.IsHighSurrogate(Chars[Length - 1]) ? Length - 1 : Length;

        // A piece counts as written only once it has left the writer's own buffer.
        Write(end);
        writer.Flush();
        Chars.AsSpan(end).CopyTo(Chars);
        Length -= end;
        progress?.NotePiece();
    }

    private void Write(int count)
    {
        if (writer.Encoding is { } encoding && !Terminal.IsUnicode(encoding))
            writer.Write(EncodableText.Of(new string(Chars, 0, count), encoding));
        else
            writer.Write(Chars, 0, count);
    }
}
