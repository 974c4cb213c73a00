using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>The Elastic Common Schema. A name such as <c>log.level</c> may be one member, or nested at any of its dots.</summary>
internal sealed class EcsJson : JsonDialect
{
    public override bool TryRead(JsonElement json, LogWriter writer, List<EventDraft> events)
    {
        if (!json.TryGetProperty("@timestamp"u8, out var time))
            return false;

        var level = Field(json, "log.level"u8);
        if (level is null && Field(json, "ecs.version"u8) is null)
            return false;

        var draft = new EventDraft(this, writer) { Message = json.TextOf("message"u8) ?? "" };
        draft.SetLevel(level);
        draft.SetTime(time);
        draft.Exception = ExceptionText.FromParts(Field(json, "error.type"u8), Field(json, "error.message"u8), Field(json, "error.stack_trace"u8));
        draft.Place.TraceId = Field(json, "trace.id"u8);
        draft.Place.SpanId = Field(json, "span.id"u8);
        ReadProperties(json, "labels"u8, draft);
        ReadProperties(json, "metadata"u8, draft);
        draft.Place.RequestId = Field(json, "http.request.id"u8) ?? draft.Place.RequestId;
        draft.Place.RequestPath ??= Field(json, "url.path"u8);
        if (draft.WantsProperties)
            draft.AddCategory(Field(json, "log.logger"u8).AsSpan());
        if (writer.Settings.GroupBy is { } name)
            draft.OfferGroupValue(name, Field(json, System.Text.Encoding.UTF8.GetBytes(name)));

        events.Add(draft);
        return true;
    }

    private static void ReadProperties(JsonElement json, ReadOnlySpan<byte> name, EventDraft draft)
    {
        if (!json.TryGetProperty(name, out var properties) || properties.ValueKind != JsonValueKind.Object)
            return;

        foreach (var member in properties.EnumerateObject())
            draft.AddProperty(member);
    }

    private static string? Field(JsonElement json, ReadOnlySpan<byte> name)
    {
        foreach (var member in json.EnumerateObject())
        {
            var start = member.Utf8Name();
            if (!name.StartsWith(start) || member.Value.ValueKind == JsonValueKind.Null)
                continue;
            if (start.Length == name.Length)
                return member.Value.Display();

            var isParent = name[start.Length] == '.' && member.Value.ValueKind == JsonValueKind.Object;
            if (isParent && Field(member.Value, name.Slice(start.Length + 1)) is { } nested)
                return nested;
        }

        return null;
    }
}
