using System.Globalization;
using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>The values, ids and times of OTLP's JSON encoding.</summary>
internal static class OtlpValues
{
    public static List<KeyValuePair<string, object?>> Attributes(JsonElement owner) =>
        [.. owner.Items("attributes").Select(Pair)];

    public static string? Text(this List<KeyValuePair<string, object?>> attributes, string key) =>
        attributes.Find(attribute => attribute.Key == key).Value is { } value ? Display(value) : null;

    public static ExceptionInfo? Exception(this List<KeyValuePair<string, object?>> attributes)
    {
        var type = attributes.Text("exception.type");
        var message = attributes.Text("exception.message");
        var trace = attributes.Text("exception.stacktrace");
        return ExceptionText.FromParts(type, message, trace);
    }

    public static bool IsOfException(KeyValuePair<string, object?> attribute) =>
        attribute.Key.StartsWith("exception.", StringComparison.Ordinal);

    // Hexadecimal ids may come in either case.
    public static string? Id(JsonElement owner, ReadOnlySpan<byte> name) => owner.TextOf(name)?.ToLowerInvariant();

    public static DateTimeOffset? Time(JsonElement owner, ReadOnlySpan<byte> name)
    {
        var text = owner.TextOf(name);
        var isNumber = ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var nanoseconds);
        return isNumber ? UnixTime.From(nanoseconds) : null;
    }

    public static object? Value(JsonElement owner, ReadOnlySpan<byte> name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var value) ? Value(value) : null;

    /// <summary>A value is an object with one member, named for its type. Lists become text.</summary>
    public static object? Value(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
            return null;

        foreach (var member in value.EnumerateObject())
        {
            if (member.NameEquals("intValue"u8) && TryReadInteger(member.Value, out var integer))
                return integer;
            if (member.NameEquals("arrayValue"u8))
                return ListText(member.Value);
            if (member.NameEquals("kvlistValue"u8))
                return MapText(member.Value);
            return member.Value.ToValue();
        }

        return null;
    }

    public static string Display(object? value) => value switch
    {
        null => "null",
        bool flag => flag ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static KeyValuePair<string, object?> Pair(JsonElement json) =>
        new(json.TextOf("key"u8) ?? "", Value(json, "value"u8));

    // A 64-bit integer is written as a string.
    private static bool TryReadInteger(JsonElement json, out long integer) =>
        long.TryParse(json.Display(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out integer);

    private static string ListText(JsonElement list)
    {
        var items = list.Items("values").Select(static item => Display(Value(item)));
        return $"[{string.Join(", ", items)}]";
    }

    private static string MapText(JsonElement map)
    {
        var pairs = map.Items("values").Select(Pair).Select(static pair => $"{pair.Key}={Display(pair.Value)}");
        return $"{{{string.Join(", ", pairs)}}}";
    }
}
