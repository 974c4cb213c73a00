using System.Text;

namespace DebugTree.Values;

/// <summary>Masks the text of the libraries' types whose own ToString prints keys with their values.</summary>
internal static class SecretText
{
    public static ValueKind? KindOf(Type type)
    {
        if (type.Namespace is "System.Text.Json.Nodes" or "Newtonsoft.Json.Linq")
            return ValueKind.Json;
        if (type.Namespace == "System.Text.Json" && type.Name is "JsonElement" or "JsonProperty" or "JsonDocument")
            return ValueKind.Json;

        // A claim's text is a line of the same form.
        var printsHeaders = TypeShape.Lineage(type).Any(static each => each.FullName
            is "System.Net.Http.Headers.HttpHeaders" or "System.Net.Http.HttpRequestMessage" or "System.Net.Http.HttpResponseMessage"
            or "System.Net.WebHeaderCollection" or "System.Security.Claims.Claim");
        return printsHeaders ? ValueKind.Headers : null;
    }

    public static string OfJson(object value)
    {
        var shown = value.GetType().Name == "JsonDocument" ? Members.Get(value, "RootElement") ?? value : value;
        var json = shown.ToString() ?? "";
        var masked = new StringBuilder();
        var copied = 0;
        for (var at = json.IndexOf('"'); at >= 0; at = json.IndexOf('"', at))
        {
            var start = at;
            at = EndOfString(json, start);
            var colon = SkipBlanks(json, at);
            if (colon == json.Length || json[colon] != ':' || !Masking.Hides(json.Substring(start, at - start)))
                continue;

            var secret = SkipBlanks(json, colon + 1);
            masked.Append(json, copied, secret - copied).Append('"').Append(ValueText.Masked).Append('"');
            at = EndOfValue(json, secret);
            copied = at;
        }

        return masked.Append(json, copied, json.Length - copied).ToString();
    }

    public static string OfHeaders(object value) => string.Join("\n", (value.ToString() ?? "").Split('\n').Select(MaskHeader));

    private static string MaskHeader(string line)
    {
        var colon = line.IndexOf(':');
        if (colon < 0 || !Masking.Hides(line.Remove(colon)))
            return line;
        return $"{line.Remove(colon)}: {ValueText.Masked}{(line[line.Length - 1] == '\r' ? "\r" : "")}";
    }

    private static int SkipBlanks(string json, int at)
    {
        while (at < json.Length && char.IsWhiteSpace(json[at]))
            at++;
        return at;
    }

    private static int EndOfString(string json, int quote)
    {
        var at = quote + 1;
        while (at < json.Length && json[at] != '"')
            at += json[at] == '\\' ? 2 : 1;
        return Math.Min(at + 1, json.Length);
    }

    private static int EndOfValue(string json, int at)
    {
        var depth = 0;
        while (at < json.Length && (depth > 0 || json[at] is not (',' or '}' or ']' or '\r' or '\n')))
        {
            if (json[at] is '{' or '[')
                depth++;
            else if (json[at] is '}' or ']')
                depth--;
            at = json[at] == '"' ? EndOfString(json, at) : at + 1;
        }

        return at;
    }
}
