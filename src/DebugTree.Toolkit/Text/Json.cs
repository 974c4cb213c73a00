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
            var raw = element.GetRawText();
            return Unescape(raw.Substring(1, raw.Length - 2));
        }
    }

    // Every JSON escape means the same in a regular expression.
    public static string Unescape(string raw) => Regex.Unescape(raw);

    /// <summary>Any value as it reads in a label: a string without quotes, and anything else as it is written.</summary>
    public static string Display(this JsonElement element) => element.ValueKind == JsonValueKind.String ? element.Text() : element.GetRawText();

    /// <summary>Any value as a node's property.</summary>
    public static object? ToValue(this JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.True or JsonValueKind.False => element.GetBoolean(),
        JsonValueKind.Number when element.TryGetInt32(out var small) => small,
        JsonValueKind.Number when element.TryGetInt64(out var large) => large,
        JsonValueKind.Number when element.TryGetDouble(out var real) => real,
        _ => element.Display(),
    };

    /// <summary>The items of an object's member, if that is an array.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement element, string name) =>
        element.Member(name) is { ValueKind: JsonValueKind.Array } array ? array.EnumerateArray() : [];

    /// <summary>The members of an object's member, if that is an object.</summary>
    public static IEnumerable<JsonProperty> Members(this JsonElement element, string name) =>
        element.Member(name) is { ValueKind: JsonValueKind.Object } inner ? inner.EnumerateObject() : [];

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

    /// <summary>An object's member, unless that is missing or null.</summary>
    public static JsonElement? Member(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null ? member : null;

    /// <summary>An object's member as text, unless that is missing or null.</summary>
    public static string? TextOf(this JsonElement element, ReadOnlySpan<byte> name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null ? member.Display() : null;

    /// <summary>A member's name with its escapes as they are, to compare with a known name without making a string.</summary>
    public static ReadOnlySpan<byte> Utf8Name(this JsonProperty member) =>
#if NET9_0_OR_GREATER
        System.Runtime.InteropServices.JsonMarshal.GetRawUtf8PropertyName(member);
#else
        System.Text.Encoding.UTF8.GetBytes(member.Name);
#endif

    /// <summary>A string in ISO 8601, as a time. The first and last years are left out, so that no sum can overflow.</summary>
    public static DateTimeOffset? AsIsoTime(this JsonElement element)
    {
        try
        {
            return element.ValueKind == JsonValueKind.String && element.TryGetDateTimeOffset(out var time) && time.Year is > 1000 and < 9000 ? time : null;
        }
        catch (InvalidOperationException)
        {
            return null;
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

    // Looking any member up throws once it passes a name with a lone surrogate.
    private static ReadOnlyMemory<char> WithWholeNames(ReadOnlyMemory<char> text)
    {
        const string LoneInName = """(\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\\\)|\\u[dD][89a-fA-F]..(?=(?:[^"\\]|\\.){0,1000}"\s*:)""";
        var span = text.Span;
        var mayHaveOne = span.IndexOf('\\') >= 0 && (span.IndexOf("\\ud".AsSpan()) >= 0 || span.IndexOf("\\uD".AsSpan()) >= 0);
        return mayHaveOne ? Regex.Replace(text.ToString(), LoneInName, static match => match.Groups[1].Success ? match.Value : "\\ufffd").AsMemory() : text;
    }

    /// <summary>The cause alone, since the parser's own position counts from zero, and within one line of many.</summary>
    public static string Cause(JsonException error) => Regex.Replace(error.Message, @" (LineNumber|Path): .*| Change the reader options\.", "");
}
