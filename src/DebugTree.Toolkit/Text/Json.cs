using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>Parses JSON, and writes strings that survive whole: System.Text.Json replaces a lone surrogate.</summary>
internal static class Json
{
    // The first group keeps a whole pair, or an escaped backslash, from being taken for a lone surrogate.
    private const string LoneSurrogateInName =
        """(\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\\\)|\\u[dD][89a-fA-F]..(?=(?:[^"\\]|\\.){0,1000}"\s*:)""";

    /// <summary>Writes a string that is safe inside an HTML script element too.</summary>
    public static void WriteString(TextWriter writer, string text)
    {
        writer.Write('"');
        var start = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                i++;
            }
            else if (NeedsEscape(text[i]))
            {
                writer.Write(text.Substring(start, i - start));
                writer.Write(Escape(text[i]));
                start = i + 1;
            }
        }

        writer.Write(start == 0 ? text : text.Remove(0, start));
        writer.Write('"');
    }

    // Every JSON escape means the same in a regular expression.
    public static string Unescape(string raw) => Regex.Unescape(raw);

    public static JsonDocument ParseDocument(string text)
    {
        try
        {
            return JsonDocument.Parse(text);
        }
        catch (JsonException error)
        {
            throw new TreeReadException(Cause(error), 1 + (error.LineNumber ?? 0), error);
        }
    }

    /// <returns>Null if the text is not one JSON value.</returns>
    public static JsonDocument? TryParse(ReadOnlyMemory<char> text)
    {
        try
        {
            return JsonDocument.Parse(WithWholeNames(text));
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The cause alone, since the parser's own position counts from zero, and within one line of many.</summary>
    public static string Cause(JsonException error) =>
        Regex.Replace(error.Message, @" (LineNumber|Path): .*| Change the reader options\.", "");

    private static bool NeedsEscape(char c) =>
        c is '"' or '\\' or '<' or '\u2028' or '\u2029' or '\ufeff' or >= '\ufffe'
        || char.IsControl(c)
        || char.IsSurrogate(c);

    private static string Escape(char c) => c switch
    {
        '"' => "\\\"",
        '\\' => "\\\\",
        '\n' => "\\n",
        '\t' => "\\t",
        _ => "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture),
    };

    // Looking any member up throws once it passes a name with a lone surrogate.
    private static ReadOnlyMemory<char> WithWholeNames(ReadOnlyMemory<char> text)
    {
        if (!MayHaveSurrogate(text.Span))
            return text;

        return Regex.Replace(text.ToString(), LoneSurrogateInName, KeepOrReplace).AsMemory();
    }

    private static bool MayHaveSurrogate(ReadOnlySpan<char> text) =>
        text.IndexOf('\\') >= 0 && (text.IndexOf("\\ud".AsSpan()) >= 0 || text.IndexOf("\\uD".AsSpan()) >= 0);

    private static string KeepOrReplace(Match escape) => escape.Groups[1].Success ? escape.Value : "\\ufffd";
}
