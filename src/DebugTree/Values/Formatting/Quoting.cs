using System.Globalization;
using System.Text;

namespace DebugTree.Values;

/// <summary>Writes text as a C# literal, on one line.</summary>
internal static class Quoting
{
#if NET
    private static readonly System.Buffers.SearchValues<char> PlainAscii = System.Buffers.SearchValues.Create(
        " !#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~");
#endif

    public static void Append(StringBuilder target, string text, char quote)
    {
        target.Append(quote);
        AppendEscaped(target, text, quote);
        target.Append(quote);
    }

    public static void AppendEscaped(StringBuilder target, string text, char quote)
    {
        for (var at = 0; at < text.Length; at++)
        {
            var length = PlainLength(text.AsSpan(at), quote);
            target.Append(text, at, length);
            at += length;
            if (at < text.Length)
                target.Append(EscapeOf(text[at]));
        }
    }

    /// <summary>How many characters at its start need no escape.</summary>
    public static int PlainLength(ReadOnlySpan<char> text, char quote)
    {
        var length = 0;
#if NET
        length = text.IndexOfAnyExcept(PlainAscii);
        if (length < 0)
            return text.Length;
#endif
        while (length < text.Length && text[length] != quote && text[length] != '\\' && !char.IsControl(text[length]))
            length++;
        return length;
    }

    public static string EscapeOf(char character) => character switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        '\0' => @"\0",
        '\\' => @"\\",
        '\'' => @"\'",
        '"' => "\\\"",
        _ => @"\u" + ((int)character).ToString("x4", CultureInfo.InvariantCulture),
    };
}
