using System.Text;

namespace DebugTree.Cli;

/// <summary>Text as people have it: UTF-8, UTF-16 from PowerShell, or Windows-1252, with or without a byte-order mark.</summary>
internal sealed class Decoding(Stream stream, Encoding encoding) : TextReader
{
    private static readonly Encoding Utf8OrWindows = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WindowsFallback());

    private readonly Decoder _decoder = encoding.GetDecoder();
    private readonly byte[] _bytes = new byte[32 * 1024];
    private readonly char[] _chars = new char[(32 * 1024) + 8];
    private int _start;
    private int _end;
    private bool _followsReturn;

    public static Encoding Of(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [> 0, 0, _, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, _, ..] => Encoding.BigEndianUnicode,
        _ => Utf8OrWindows,
    };

    /// <summary>Western text has few accented letters in a row, so several bytes that are not UTF-8 mean another code page.</summary>
    public static bool IsInAnotherCodePage(ReadOnlySpan<byte> head)
    {
        if (Of(head) != Utf8OrWindows)
            return false;

        for (int start, length; (start = head.IndexOfAnyInRange((byte)0x80, (byte)0xFF)) >= 0; head = head[(start + length)..])
        {
            if ((length = head[start..].IndexOfAnyInRange((byte)0, (byte)0x7F)) < 0)
                break;
            if (length >= 4 && !System.Text.Unicode.Utf8.IsValid(head.Slice(start, length)))
                return true;
        }

        return false;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        // Unlike StreamReader, this reads the stream only once if it can, so that a followed log's lines come at once.
        for (var length = -1; _start == _end && length != 0;)
        {
            length = stream.Read(_bytes);
            (_start, _end) = (0, _decoder.GetChars(_bytes, 0, length, _chars, 0, flush: length == 0));
            EndLinesWithLineFeeds();
        }

        count = Math.Min(count, _end - _start);
        Array.Copy(_chars, _start, buffer, index, count);
        _start += count;
        return count;
    }

    // Each parser has its own idea of a lone carriage return, so none gets one.
    private void EndLinesWithLineFeeds()
    {
        if (!_followsReturn && !_chars.AsSpan(0, _end).Contains('\r'))
            return;

        var kept = 0;
        foreach (var c in _chars.AsSpan(0, _end))
        {
            if (c != '\n' || !_followsReturn)
                _chars[kept++] = c == '\r' ? '\n' : c;
            _followsReturn = c == '\r';
        }

        _end = kept;
    }

    /// <summary>Takes each byte that is not UTF-8 for Windows-1252, so that no guess is needed before reading starts.</summary>
    private sealed class WindowsFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }
}
