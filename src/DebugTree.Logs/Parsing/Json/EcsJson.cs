using System.Text;
using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>The Elastic Common Schema. A name such as <c>log.level</c> may be flat, or nested at any dot.</summary>
internal sealed class EcsJson : JsonDialect
{
    public override bool TryRead(JsonElement json, LogProducer producer, List<LogEntryBuilder> events)
    {
        if (!json.TryGetProperty("@timestamp"u8, out var time))
            return false;

        var level = Field(json, "log.level"u8);
        if (level is null && Field(json, "ecs.version"u8) is null)
            return false;

        var builder = new LogEntryBuilder(new LogEntry(producer, this));
        builder.SetLevel(level);
        builder.SetTime(time);
        foreach (var member in json.EnumerateObject())
            Read(member, json, builder);

        if (builder.WantsProperties)
            builder.AddCategory(Field(json, "log.logger"u8));
        if (producer.Settings.GroupBy is { } name)
            builder.OfferGroupValue(name, Field(json, Encoding.UTF8.GetBytes(name)));

        events.Add(builder);
        return true;
    }

    // An event has dozens of members, so each is looked at once.
    private static void Read(JsonProperty member, JsonElement json, LogEntryBuilder builder)
    {
        var name = member.Utf8Name();
        if (name.StartsWith("error"u8))
            builder.Exception ??= ExceptionOf(json);
        else if (name.StartsWith("trace"u8))
            builder.Entry.TraceId = Field(member, "trace.id"u8);
        else if (name.StartsWith("span"u8))
            builder.Entry.SpanId = Field(member, "span.id"u8);
        else if (name.StartsWith("http"u8))
            builder.OfferRequestId(Field(member, "http.request.id"u8), rank: -1);
        else if (name.StartsWith("url"u8))
            builder.Entry.RequestPath ??= Field(member, "url.path"u8);
        else if (name.SequenceEqual("message"u8))
            builder.Message = Field(member, "message"u8) ?? "";
        else if (name.SequenceEqual("labels"u8) || name.SequenceEqual("metadata"u8))
            builder.AddProperties(member.Value);
    }

    private static string? Field(JsonElement json, ReadOnlySpan<byte> name)
    {
        foreach (var member in json.EnumerateObject())
        {
            if (Field(member, name) is { } value)
                return value;
        }

        return null;
    }

    private static string? Field(JsonProperty member, ReadOnlySpan<byte> name)
    {
        var start = member.Utf8Name();
        if (!name.StartsWith(start) || member.Value.ValueKind == JsonValueKind.Null)
            return null;
        if (start.Length == name.Length)
            return member.Value.Display();

        var isParent = name[start.Length] == '.' && member.Value.ValueKind == JsonValueKind.Object;
        return isParent ? Field(member.Value, name.Slice(start.Length + 1)) : null;
    }

    private static ExceptionInfo? ExceptionOf(JsonElement json) => ExceptionText.FromParts(
        Field(json, "error.type"u8), Field(json, "error.message"u8), Field(json, "error.stack_trace"u8));
}
