using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>Parses a log's JSON and reads its members, without throwing on malformed input.</summary>
internal static partial class LogJson
{
    private static readonly JsonDocumentOptions Options =
        new() { MaxDepth = PreorderBuilder.MaxNesting, AllowTrailingCommas = true };

    /// <returns>Null if the text is not one JSON value.</returns>
    public static JsonDocument? TryParse(ReadOnlyMemory<char> text)
    {
        // TryGetProperty throws when it passes a name with a lone surrogate, so those are replaced first.
        if (text.Span.Contains('\\') && (text.Span.IndexOf("\\ud") >= 0 || text.Span.IndexOf("\\uD") >= 0))
            text = LoneSurrogateInName().Replace(text.ToString(), KeepOrReplace).AsMemory();

        // Python writes NaN and Infinity without quotes, which is not valid JSON.
        var document = ParseOrNull(text);
        if (document is null && (text.Span.IndexOf("NaN") >= 0 || text.Span.IndexOf("Infinity") >= 0))
            return ParseOrNull(NonFiniteNumber().Replace(text.ToString(), KeepOrQuote).AsMemory());
        return document;
    }

    /// <summary>A member's raw name, to compare with a known name without allocating a string.</summary>
    public static ReadOnlySpan<byte> Utf8Name(this JsonProperty member) => JsonMarshal.GetRawUtf8PropertyName(member);

    /// <summary>An object's member as text, unless that is missing or null.</summary>
    public static string? TextOf(this JsonElement element, ReadOnlySpan<byte> name)
    {
        if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(name, out var member))
            return null;
        return member.ValueKind == JsonValueKind.Null ? null : member.Display();
    }

    /// <summary>Parses an ISO 8601 string. It rejects extreme years, where adding a duration may overflow.</summary>
    public static DateTimeOffset? AsIsoTime(this JsonElement element)
    {
        try
        {
            if (element.ValueKind != JsonValueKind.String || !element.TryGetDateTimeOffset(out var time))
                return null;
            return time.Year is > 1000 and < 9000 ? time : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private static JsonDocument? ParseOrNull(ReadOnlyMemory<char> text)
    {
        try
        {
            return JsonDocument.Parse(text, Options);
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return null;
        }
    }

    private static string KeepOrQuote(Match token) => token.Value[0] == '"' ? token.Value : $"\"{token.Value}\"";

    private static string KeepOrReplace(Match escape) => escape.Groups[1].Success ? escape.Value : "\\ufffd";

    // Strings are matched too, so that the words in them stay as they are.
    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""?|NaN|-?Infinity")]
    private static partial Regex NonFiniteNumber();

    // Group 1 matches a surrogate pair or an escaped backslash, so that neither is taken for a lone surrogate.
    [GeneratedRegex("""(\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\\\)|\\u[dD][89a-fA-F]..(?=(?:[^"\\]|\\.){0,1000}"\s*:)""")]
    private static partial Regex LoneSurrogateInName();
}
