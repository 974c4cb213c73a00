using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>Parses Serilog's <c>{Properties}</c> after a message: JSON, or <c>{ Name: "value" }</c>.</summary>
internal static partial class TrailingProperties
{
    private static readonly string[] LoggerProperties =
        ["SourceContext", "RequestId", "ConnectionId", "TraceId", "CorrelationId"];

    /// <summary>Reads trailing properties, if they are a logger's and not an object in the message.</summary>
    /// <returns>The text without them.</returns>
    public static string Take(string text, LogEntryBuilder builder)
    {
        var start = StartIn(text);
        if (start <= 0 || !char.IsWhiteSpace(text[start - 1]))
            return text;

        var properties = text.Substring(start);
        if (!Array.Exists(LoggerProperties, properties.Contains))
            return text;

        // The properties are removed from the message only if they have names that a logger adds.
        var isRead = Read(properties, builder);
        var isNoise = isRead && (properties.Contains("SourceContext\":") || properties.Contains("RequestPath\":"));
        return isNoise ? text.Substring(0, start).TrimEnd() : text;
    }

    /// <returns>Where the braces open that close at a text's end, or -1.</returns>
    public static int StartIn(string text)
    {
        if (text is not [.., '}'])
            return -1;

        var depth = 0;
        var isInString = false;
        for (var i = text.Length - 1; i >= 0; i--)
        {
            if (text[i] is not ('"' or '{' or '}'))
                continue;

            if (text[i] == '"' && !IsEscaped(text, i))
                isInString = !isInString;
            else if (text[i] == '}' && !isInString)
                depth++;
            else if (text[i] == '{' && !isInString)
                depth--;

            // The text ends with a brace, so the depth is zero again only at the one that matches it.
            if (depth == 0)
                return i;
        }

        return -1;
    }

    /// <returns>True for JSON, which is read whole. Of the other form, only the ids are read.</returns>
    public static bool Read(string properties, LogEntryBuilder builder)
    {
        using var document = properties is ['{', '"' or '}', ..] ? LogJson.TryParse(properties.AsMemory()) : null;
        if (document?.RootElement is { ValueKind: JsonValueKind.Object } json)
        {
            builder.AddProperties(json);
            return true;
        }

        foreach (var id in QuotedId().Matches(properties).DistinctBy(static id => id.Groups["name"].Value))
            KnownProperties.Read(id.Groups["name"].Value, id.Groups["value"].Value, builder);
        return false;
    }

    private static bool IsEscaped(string text, int quote)
    {
        var before = text.AsSpan(0, quote);
        var backslashes = before.Length - before.TrimEnd('\\').Length;
        return backslashes % 2 == 1;
    }

    [GeneratedRegex(@" (?<name>RequestId|RequestPath|ConnectionId|TraceId|SpanId|CorrelationId): ""(?<value>[^""]*)")]
    private static partial Regex QuotedId();
}
