using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>Parses JSON, and writes strings that survive whole: System.Text.Json replaces a lone surrogate.</summary>
internal static class Json
{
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
}
