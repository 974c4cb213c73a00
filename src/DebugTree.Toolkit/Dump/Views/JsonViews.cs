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
        JsonProperty property => new DumpView([(property.Name, property.Value)]),
        JsonElement { ValueKind: JsonValueKind.Object } map =>
            DumpView.Map(map.EnumerateObject(), static member => member.Name, static member => member.Value),
        JsonElement { ValueKind: JsonValueKind.Array } list => DumpView.List(list.EnumerateArray().Cast<object?>()),
        JsonElement { ValueKind: JsonValueKind.String } text => text.GetString(),
        JsonElement { ValueKind: JsonValueKind.Undefined } => "(undefined)",
        JsonElement other => other.GetRawText(),
        JsonObject map => DumpView.Map(map, static member => member.Key, static member => member.Value),
        JsonArray list => DumpView.List(list),
        JsonValue other => ValueText.Of(other),
        _ => OfNewtonsoft(value),
    };

    private static DumpView? OfNewtonsoft(object value) => value.GetType().FullName switch
    {
        "Newtonsoft.Json.Linq.JObject" =>
            DumpView.Map(
                CollectionReader.Enumerate(value).Select(CollectionReader.AsPair),
                static pair => pair?.Key as string,
                static pair => pair?.Value),
        "Newtonsoft.Json.Linq.JProperty" =>
            new DumpView([(MemberReader.Get(value, "Name") as string, CollectionReader.AsPair(value)?.Value)]),
        "Newtonsoft.Json.Linq.JArray" => DumpView.List(CollectionReader.Enumerate(value)),
        _ => null,
    };
}
