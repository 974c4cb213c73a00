using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace DebugTree.Cli;

/// <summary>
/// Decodes what a command writes to a pipe on Windows. Most programs use the console's code page, but the .NET SDK
/// switches to UTF-8 while it runs. So a line is taken as UTF-8 if it is valid as that.
/// </summary>
internal sealed class OutputDecoder(Encoding codePage)
{
    private readonly Decoder _codePageDecoder = codePage.GetDecoder();

    // The start of a UTF-8 character whose other bytes have not come yet.
    private byte[] _incomplete = [];

    /// <summary>Gives text at once, even without a line end, since it may be a prompt.</summary>
    public string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder();
        while (!bytes.IsEmpty)
        {
            var length = bytes.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : bytes.Length;
            text.Append(DecodeLine([.. _incomplete, .. bytes[..length]], isLast: false));
            bytes = bytes[length..];
        }

        return text.ToString();
    }

    /// <summary>Gives what was held back, once the output has ended.</summary>
    public string Flush() => DecodeLine(_incomplete, isLast: true);

    private string DecodeLine(byte[] line, bool isLast)
    {
        var text = new char[codePage.GetMaxCharCount(line.Length)];
        var status = Utf8.ToUtf16(line, text, out var read, out var length, replaceInvalidSequences: false, isLast);
        var isUtf8 = status != OperationStatus.InvalidData;
        if (!isUtf8)
            length = _codePageDecoder.GetChars(line, text, flush: isLast);

        _incomplete = isUtf8 ? line[read..] : [];
        return new string(text, 0, length);
    }
}
