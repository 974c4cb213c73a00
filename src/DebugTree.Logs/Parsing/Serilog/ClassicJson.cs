using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>Serilog's JsonFormatter, with its <c>MessageTemplate</c> and <c>Properties</c>.</summary>
internal sealed class ClassicJson(MessageRenderer messages) : JsonDialect
{
    public override string HowToGetIds => SerilogProperties.HowToGetIds;

    public override bool TryRead(JsonElement json, LogAuthor author, List<EventDraft> events)
    {
        if (json.TextOf("MessageTemplate"u8) is not { } template || !json.TryGetProperty("Timestamp"u8, out var time))
            return false;

        var draft = new EventDraft(this, author);
        draft.SetLevel(json.TextOf("Level"u8));
        draft.SetTime(time);
        draft.Place.TraceId = json.TextOf("TraceId"u8);
        draft.Place.SpanId = json.TextOf("SpanId"u8);
        if (json.TextOf("Exception"u8) is { } exception)
            draft.Exception = ExceptionText.Read(exception);

        if (json.TryGetProperty("Properties"u8, out var properties) && properties.ValueKind == JsonValueKind.Object)
        {
            foreach (var member in properties.EnumerateObject())
                SerilogProperties.Read(member, draft);
        }

        json.TryGetProperty("Renderings"u8, out var renderings);
        draft.Message = json.TextOf("RenderedMessage"u8) ?? messages.Render(template, properties, renderings);
        events.Add(draft);
        return true;
    }
}
