using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>What Serilog's <c>{Properties}</c> writes after a message: JSON with <c>:j</c>, and otherwise <c>{ Name: "value" }</c>.</summary>
internal static class TrailingProperties
{
    private static readonly string[] Signs = ["SourceContext", "RequestId", "ConnectionId", "TraceId", "CorrelationId"];
    private static readonly string[] Ids =
        ["RequestId", "RequestPath", "ConnectionId", "TraceId", "SpanId", "CorrelationId"];

    /// <summary>Reads the properties, if the text ends with a logger's and not merely with an object of the message's own.</summary>
    /// <returns>The text without them.</returns>
    public static string Take(string text, EventDraft draft)
    {
        var start = StartIn(text);
        if (start <= 0 || !char.IsWhiteSpace(text[start - 1]))
            return text;

        var properties = text.Substring(start);
        if (!Array.Exists(Signs, properties.Contains))
            return text;

        // Only a text with the logger's own names in it is surely no part of the message.
        var isRead = Read(properties, draft);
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

    /// <returns>Whether all were read. Of the form that is no JSON, only the ids are.</returns>
    public static bool Read(string properties, EventDraft draft)
    {
        using var document = properties is ['{', '"' or '}', ..] ? LogJson.TryParse(properties.AsMemory()) : null;
        if (document?.RootElement is { ValueKind: JsonValueKind.Object } json)
        {
            foreach (var member in json.EnumerateObject())
                draft.AddProperty(member);
            return true;
        }

        foreach (var name in Ids)
            ReadId(properties, name, draft.Place);
        return false;
    }

    private static void ReadId(string properties, string name, EventPlace place)
    {
        var key = $" {name}: \"";
        var start = properties.IndexOf(key, StringComparison.Ordinal);
        if (start < 0)
            return;

        var cursor = new Cursor(properties) { Position = start + key.Length };
        place.Read(KnownProperties.Find(name)!, cursor.TakeUntil('"').ToString());
    }

    private static bool IsEscaped(string text, int quote)
    {
        var before = text.AsSpan(0, quote);
        var backslashes = before.Length - before.TrimEnd('\\').Length;
        return backslashes % 2 == 1;
    }
}
