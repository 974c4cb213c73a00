using System.Text.Json;
using System.Text.Json.Nodes;
using DebugTree.Values;

namespace DebugTree.Toolkit;

internal static class JsonViews
{
    public static object? Of(object value) => value switch
    {
        JsonDocument document => document.RootElement,
        JsonProperty property => new View([(property.Name, property.Value)]),
        JsonElement { ValueKind: JsonValueKind.Object } map => new View(map.EnumerateObject().Select(static member => ((string?)member.Name, (object?)member.Value))),
        JsonElement { ValueKind: JsonValueKind.Array } list => List(list.EnumerateArray().Cast<object?>()),
        JsonElement { ValueKind: JsonValueKind.String } text => text.GetString(),
        JsonElement { ValueKind: JsonValueKind.Undefined } => "(undefined)",
        JsonElement other => other.GetRawText(),
        JsonObject map => new View(map.Select(static member => ((string?)member.Key, (object?)member.Value))),
        JsonArray list => List(list),
        JsonValue other => ValueText.Of(other),
        _ => OfNewtonsoft(value),
    };

    private static View List(IEnumerable<object?> items) => new(items.Select(static item => ((string?)null, item)), EmptyText: "[]");

    private static View? OfNewtonsoft(object value) => value.GetType().FullName switch
    {
        "Newtonsoft.Json.Linq.JObject" => new View(Items.Of(value).Select(Items.AsPair).Select(static pair => (pair?.Key as string, pair?.Value))),
        "Newtonsoft.Json.Linq.JProperty" => new View([(Members.Get(value, "Name") as string, Items.AsPair(value)?.Value)]),
        "Newtonsoft.Json.Linq.JArray" => List(Items.Of(value)),
        _ => null,
    };
}
