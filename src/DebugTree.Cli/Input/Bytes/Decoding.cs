using System.Text;
using System.Text.Unicode;

namespace DebugTree.Cli;

/// <summary>
/// Text as people have it: UTF-8, UTF-16 from PowerShell, or Windows-1252, with or without a byte-order mark, or in the
/// code page that it declares.
/// </summary>
internal sealed class Decoding(Stream stream, Encoding encoding) : TextReader
{
    private static readonly Encoding Utf8OrWindows =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WindowsFallback());

    private readonly Decoder _decoder = encoding.GetDecoder();
    private readonly byte[] _bytes = new byte[32 * 1024];
    private readonly char[] _chars = new char[(32 * 1024) + 8];
    private int _start;
    private int _end;
    private bool _followsReturn;

    public static Encoding Of(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, _, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, _, ..] => Encoding.BigEndianUnicode,
        _ => DeclaredCodePage(head) ?? Utf8OrWindows,
    };

    /// <summary>Why the letters may come out wrong, if there is a reason to think so.</summary>
    public static string? DoubtAbout(ReadOnlySpan<byte> head)
    {
        if (Ascii.IsValid(head))
            return null;

        var declared = DeclaredEncoding.NameIn(head);
        if (declared is not null && DeclaredEncoding.Find(declared) is null)
            return $"It declares the encoding {declared}, which is unknown. If its letters come out wrong, convert it to UTF-8.";
        if (DeclaredCodePage(head) is not null && Utf8.IsValid(head))
            return $"It is read as {declared}, which it declares, but it looks like UTF-8. If its letters come out wrong, correct the declaration.";
        if (Of(head) == Utf8OrWindows && IsInAnotherCodePage(head))
            return "It is not UTF-8, and is read as Windows-1252. If its letters come out wrong, convert it to UTF-8.";
        return null;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        // Unlike StreamReader, this reads the stream only once if it can, so that a followed log's lines come at once.
        var hasMore = true;
        while (_start == _end && hasMore)
            hasMore = Fill();

        count = Math.Min(count, _end - _start);
        Array.Copy(_chars, _start, buffer, index, count);
        _start += count;
        return count;
    }

    private static Encoding? DeclaredCodePage(ReadOnlySpan<byte> head)
    {
        if (DeclaredEncoding.NameIn(head) is not { } name || DeclaredEncoding.Find(name) is not { } declared)
            return null;
        if (declared is UTF8Encoding or ASCIIEncoding)
            return null;

        // The declaration was just read as ASCII, so one of UTF-16 is untrue. Whatever went through a StringWriter has it.
        return declared.GetString("<?"u8) == "<?" ? declared : null;
    }

    // Western text has few accented letters in a row, so several bytes that are not UTF-8 mean another code page.
    private static bool IsInAnotherCodePage(ReadOnlySpan<byte> head)
    {
        while (true)
        {
            var start = head.IndexOfAnyInRange((byte)0x80, (byte)0xFF);
            if (start < 0)
                return false;

            // A run that reaches the end may be cut in the middle of a letter.
            var length = head[start..].IndexOfAnyInRange((byte)0, (byte)0x7F);
            if (length < 0)
                return false;
            if (length >= 4 && !Utf8.IsValid(head.Slice(start, length)))
                return true;

            head = head[(start + length)..];
        }
    }

    /// <returns>False at the end of the stream.</returns>
    private bool Fill()
    {
        var length = stream.Read(_bytes);
        _start = 0;
        _end = _decoder.GetChars(_bytes, 0, length, _chars, 0, flush: length == 0);
        EndLinesWithLineFeeds();
        return length > 0;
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
}
