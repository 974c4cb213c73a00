using System.Text;

namespace DebugTree.Toolkit;

/// <summary>Reads lines and counts them. Unlike ReadLine, it refuses one that would fill the memory.</summary>
internal sealed class LineReader(TextReader reader)
{
    public const int MaxLength = 64_000_000;
    public const int MaxDocument = 500_000_000;

    private const int BufferLength = 32 * 1024;

    private readonly char[] _buffer = new char[BufferLength];
    private int _start;
    private int _end;
    private bool _followsReturn;

    /// <summary>The number of the last line read, from 1.</summary>
    public long Number { get; private set; }

    public static TreeReadException TooLong(long line) =>
        new("The line is longer than the limit of 64,000,000 characters.", line);

    public static TreeReadException DocumentTooLong() =>
        new("The document is longer than the limit of 500,000,000 characters.");

    /// <summary>Reads all the text, with each line ending as <c>\n</c>.</summary>
    public static string ReadAll(TextReader reader)
    {
        var text = new StringBuilder();
        var buffer = new char[BufferLength];
        while (reader.Read(buffer, 0, buffer.Length) is > 0 and var length)
        {
            text.Append(buffer, 0, length);
            if (text.Length > MaxDocument)
                throw DocumentTooLong();
        }

        return text.ToString().TrimStart('\ufeff').Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>The lines that are not blank.</summary>
    public IEnumerable<string> FilledLines(long maxLines = long.MaxValue)
    {
        while (Next() is { } line)
        {
            if (Number > maxLines)
                throw TooManyLines(maxLines);
            if (!string.IsNullOrWhiteSpace(line))
                yield return line;
        }
    }

    public string? Next()
    {
        StringBuilder? earlier = null;
        while (true)
        {
            // The \n of a \r\n may only arrive with the next read.
            if (_followsReturn && _start < _end)
            {
                _followsReturn = false;
                if (_buffer[_start] == '\n')
                    _start++;
            }

            var length = _buffer.AsSpan(_start, _end - _start).IndexOfAny('\n', '\r');
            if (length >= 0)
            {
                var line = earlier is null
                    ? new string(_buffer, _start, length)
                    : earlier.Append(_buffer, _start, length).ToString();
                _followsReturn = _buffer[_start + length] == '\r';
                _start += length + 1;
                return Finish(line);
            }

            if (_end > _start)
            {
                earlier ??= new StringBuilder();
                earlier.Append(_buffer, _start, _end - _start);
                if (earlier.Length > MaxLength)
                    throw TooLong(Number + 1);
            }

            _start = 0;
            _end = reader.Read(_buffer, 0, _buffer.Length);
            if (_end == 0)
                return earlier is null ? null : Finish(earlier.ToString());
        }
    }

    private static TreeReadException TooManyLines(long limit) =>
        new(FormattableString.Invariant($"It has more than the limit of {limit:N0} lines."));

    private string Finish(string line)
    {
        Number++;
        return Number == 1 ? line.TrimStart('\ufeff') : line;
    }
}
