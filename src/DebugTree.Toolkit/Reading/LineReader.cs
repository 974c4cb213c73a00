using System.Text;

namespace DebugTree.Toolkit;

/// <summary>Reads lines and counts them. Unlike ReadLine, it refuses one that would fill the memory.</summary>
internal sealed class LineReader(TextReader reader)
{
    private const int MaxLength = 64_000_000;
    private const int MaxDocument = 500_000_000;

    private readonly char[] _buffer = new char[32 * 1024];
    private int _start;
    private int _end;

    /// <summary>Of the last line read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>All the text, for a parser that needs it whole.</summary>
    public static string ReadAll(TextReader reader)
    {
        var (text, buffer) = (new StringBuilder(), new char[32 * 1024]);
        for (int length; (length = reader.Read(buffer, 0, buffer.Length)) > 0;)
        {
            if (text.Append(buffer, 0, length).Length > MaxDocument)
                throw new TreeReadException("The document is longer than the limit of 500,000,000 characters.");
        }

        return text.ToString().TrimStart('\ufeff');
    }

    public string? Next()
    {
        StringBuilder? earlier = null;
        while (true)
        {
            var length = _buffer.AsSpan(_start, _end - _start).IndexOf('\n');
            if (length >= 0)
            {
                var line = earlier is null ? new string(_buffer, _start, length) : earlier.Append(_buffer, _start, length).ToString();
                _start += length + 1;
                return Finish(line);
            }

            if (_end > _start && (earlier ??= new()).Append(_buffer, _start, _end - _start).Length > MaxLength)
                throw new TreeReadException("The line is longer than the limit of 64,000,000 characters.", Number + 1);

            (_start, _end) = (0, reader.Read(_buffer, 0, _buffer.Length));
            if (_end == 0)
                return earlier is null ? null : Finish(earlier.ToString());
        }
    }

    private string Finish(string line) => (++Number == 1 ? line.TrimStart('\ufeff') : line).TrimEnd('\r');
}
