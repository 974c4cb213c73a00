namespace DebugTree.Cli;

/// <summary>A stream that is read forwards through a function.</summary>
internal sealed class ReadOnlyStream(ReadOnlyStream.Reader read) : Stream
{
    public delegate int Reader(Span<byte> buffer);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Reads the first bytes, and returns a stream that still has them, since pipes cannot seek.</summary>
    public static (byte[] Head, Stream Whole) Peek(Stream stream, int length)
    {
        var head = new byte[length];
        Array.Resize(ref head, stream.ReadAtLeast(head, length, throwOnEndOfStream: false));
        var unread = new MemoryStream(head);
        var rest = head.Length < length ? Null : stream;
        return (head, new ReadOnlyStream(buffer => (unread.Position < unread.Length ? unread : rest).Read(buffer)));
    }

    public override int Read(Span<byte> buffer) => read(buffer);

    public override int Read(byte[] buffer, int offset, int count) => read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
