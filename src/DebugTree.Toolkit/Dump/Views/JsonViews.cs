using System.Text.Json;
using System.Text.Json.Nodes;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>The documents of System.Text.Json and Newtonsoft.Json are shown as the data that they hold.</summary>
internal static class JsonViews
{
    public static object? Of(object value) => value switch
    {
        JsonDocument document => document.RootElement,
        JsonProperty property => new View([(property.Name, property.Value)]),
        JsonElement { ValueKind: JsonValueKind.Object } map =>
            View.Map(map.EnumerateObject(), static member => member.Name, static member => member.Value),
        JsonElement { ValueKind: JsonValueKind.Array } list => View.List(list.EnumerateArray().Cast<object?>()),
        JsonElement { ValueKind: JsonValueKind.String } text => text.GetString(),
        JsonElement { ValueKind: JsonValueKind.Undefined } => "(undefined)",
        JsonElement other => other.GetRawText(),
        JsonObject map => View.Map(map, static member => member.Key, static member => member.Value),
        JsonArray list => View.List(list),
        JsonValue other => ValueText.Of(other),
        _ => OfNewtonsoft(value),
    };

    private static View? OfNewtonsoft(object value) => value.GetType().FullName switch
    {
        "Newtonsoft.Json.Linq.JObject" =>
            View.Map(
                CollectionReader.Enumerate(value).Select(CollectionReader.AsPair),
                static pair => pair?.Key as string,
                static pair => pair?.Value),
        "Newtonsoft.Json.Linq.JProperty" =>
            new View([(MemberReader.Get(value, "Name") as string, CollectionReader.AsPair(value)?.Value)]),
        "Newtonsoft.Json.Linq.JArray" => View.List(CollectionReader.Enumerate(value)),
        _ => null,
    };
}
