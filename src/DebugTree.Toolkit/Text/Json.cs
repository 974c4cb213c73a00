using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>Parses JSON, and quotes strings. Utf8JsonWriter would lose a lone surrogate, and escape emoji.</summary>
internal static class Json
{
    /// <summary>Writes a JSON string that is also valid in YAML, in TOML and inside an HTML script element.</summary>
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
                writer.Write(text.Substring(start, i - start) + Escape(text[i]));
                start = i + 1;
            }
        }

        writer.Write(text.Substring(start));
        writer.Write('"');
    }

    public static string Quote(string text)
    {
        using var quoted = new StringWriter();
        WriteString(quoted, text);
        return quoted.ToString();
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

    /// <summary>The message without the parser's position, which is zero-based and relative to one record.</summary>
    public static string Cause(JsonException error)
    {
        if (Regex.Match(error.Message, "configured depth of ([0-9]+)") is { Success: true } depth)
            return $"The nesting is deeper than the limit of {depth.Groups[1].Value} levels.";
        return Regex.Replace(error.Message, @" (LineNumber|Path): .*| Change the reader options\.| in this mode", "");
    }

    private static bool NeedsEscape(char c) =>
        c is '"' or '\\' or '<' or '\u2028' or '\u2029' or '\ufeff' or >= '\ufffe'
        || char.IsControl(c)
        || char.IsSurrogate(c);

    private static string Escape(char c) => c switch
    {
        '"' or '\\' => $"\\{c}",
        '\n' => "\\n",
        '\t' => "\\t",
        _ => $"\\u{(int)c:x4}",
    };
}
