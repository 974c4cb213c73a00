using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>Reads parsed JSON without throwing when it has an unexpected shape.</summary>
internal static class JsonElements
{
    /// <summary>A string, even one with a lone surrogate, at which System.Text.Json throws.</summary>
    public static string Text(this JsonElement element)
    {
        try
        {
            return element.GetString() ?? "";
        }
        catch (InvalidOperationException) when (element.ValueKind == JsonValueKind.String)
        {
            var raw = element.GetRawText();
            return Json.Unescape(raw.Substring(1, raw.Length - 2));
        }
    }

    /// <summary>A value as label text: a string without its quotes, and anything else as it is written.</summary>
    public static string Display(this JsonElement element) =>
        element.ValueKind == JsonValueKind.String ? element.Text() : element.GetRawText();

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

    /// <summary>An object's member, unless that is missing or null.</summary>
    public static JsonElement? Member(this JsonElement element, string name)
    {
        if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(name, out var member))
            return null;
        return member.ValueKind == JsonValueKind.Null ? null : member;
    }

    /// <summary>The items of an object's member, if that is an array.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement element, string name) =>
        element.Member(name) is { ValueKind: JsonValueKind.Array } array ? array.EnumerateArray() : [];

    /// <summary>The members of an object's member, if that is an object.</summary>
    public static IEnumerable<JsonProperty> Members(this JsonElement element, string name) =>
        element.Member(name) is { ValueKind: JsonValueKind.Object } inner ? inner.EnumerateObject() : [];
}
