using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>JSON strings that survive whole. System.Text.Json replaces a lone surrogate when it writes, and throws when it reads one.</summary>
internal static class Json
{
    /// <summary>Writes a string that is safe inside an HTML script element too.</summary>
    public static void WriteString(TextWriter writer, string text)
    {
        writer.Write('"');
        var start = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (char.IsSurrogatePair(text, i))
            {
                i++;
            }
            else if (c is '"' or '\\' or '<' or '\u2028' or '\u2029' or '\ufeff' or >= '\ufffe' || char.IsControl(c) || char.IsSurrogate(c))
            {
                writer.Write(text.Substring(start, i - start));
                writer.Write(c switch { '"' => "\\\"", '\\' => "\\\\", '\n' => "\\n", '\t' => "\\t", _ => "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture) });
                start = i + 1;
            }
        }

        writer.Write(start == 0 ? text : text.Remove(0, start));
        writer.Write('"');
    }

    public static string Text(this JsonElement element)
    {
        try
        {
            return element.GetString() ?? "";
        }
        catch (InvalidOperationException) when (element.ValueKind == JsonValueKind.String)
        {
            // Every JSON escape means the same in a regular expression.
            var raw = element.GetRawText();
            return Regex.Unescape(raw.Substring(1, raw.Length - 2));
        }
    }

    /// <summary>An object's member, unless that is missing or null.</summary>
    public static JsonElement? Member(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null ? member : null;

    /// <summary>The cause alone, since the parser's own position counts from zero, and within one line of many.</summary>
    public static string Cause(JsonException error) => Regex.Replace(error.Message, @" (LineNumber|Path): .*| Change the reader options\.", "");
}
