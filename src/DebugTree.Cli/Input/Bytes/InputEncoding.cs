using System.Text;

namespace DebugTree.Cli;

/// <summary>Text is UTF-8, unless its byte-order mark or <c>--encoding</c> names another encoding.</summary>
internal static class InputEncoding
{
    public const string Advice =
        "Name its encoding, as in --encoding windows-1252, which is what Excel often saves.";

    /// <summary>Makes the legacy code pages available, also to the XML and HTML parsers.</summary>
    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <returns>The encoding with a name or a code page's number, or null if there is none.</returns>
    public static Encoding? Find(string name)
    {
        RegisterCodePages();
        try
        {
            return int.TryParse(name, out var codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A copy of an encoding that reports invalid bytes, and then decodes them as U+FFFD.</summary>
    public static Encoding Reporting(this Encoding encoding, Action onInvalidBytes)
    {
        var copy = (Encoding)encoding.Clone();
        copy.DecoderFallback = new ReportingFallback(onInvalidBytes);
        return copy;
    }

    private sealed class ReportingFallback(Action report) : DecoderFallback
    {
        public override int MaxCharCount => 1;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new ReportingBuffer(report);
    }

    private sealed class ReportingBuffer(Action report) : DecoderFallbackBuffer
    {
        private readonly DecoderReplacementFallbackBuffer _replacement = new(new DecoderReplacementFallback("\ufffd"));

        public override int Remaining => _replacement.Remaining;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            report();
            return _replacement.Fallback(bytesUnknown, index);
        }

        public override char GetNextChar() => _replacement.GetNextChar();

        public override bool MovePrevious() => _replacement.MovePrevious();
    }
}
