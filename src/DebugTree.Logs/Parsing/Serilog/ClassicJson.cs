using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>Serilog's JsonFormatter, with its <c>MessageTemplate</c> and <c>Properties</c>.</summary>
internal sealed class ClassicJson(MessageRenderer messages) : JsonDialect
{
    public override string RequestIdAdvice => SerilogProperties.RequestIdAdvice;

    public override bool TryRead(JsonElement json, LogProducer producer, List<LogEntryBuilder> events)
    {
        if (json.TextOf("MessageTemplate"u8) is not { } template || !json.TryGetProperty("Timestamp"u8, out var time))
            return false;

        var builder = new LogEntryBuilder(new LogEntry(producer, this));
        builder.SetLevel(json.TextOf("Level"u8));
        builder.SetTime(time);
        builder.Entry.TraceId = json.TextOf("TraceId"u8);
        builder.Entry.SpanId = json.TextOf("SpanId"u8);
        if (json.TextOf("Exception"u8) is { } exception)
            builder.Exception = ExceptionText.Read(exception);

        if (json.TryGetProperty("Properties"u8, out var properties) && properties.ValueKind == JsonValueKind.Object)
        {
            foreach (var member in properties.EnumerateObject())
                SerilogProperties.Read(member, builder);
        }

        json.TryGetProperty("Renderings"u8, out var renderings);
        builder.Message = json.TextOf("RenderedMessage"u8) ?? messages.Render(template, properties, renderings);
        events.Add(builder);
        return true;
    }
}
