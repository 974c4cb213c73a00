using System.Text;
using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>The Elastic Common Schema. A name such as <c>log.level</c> may be one member, or nested at any of its dots.</summary>
internal sealed class EcsJson : JsonDialect
{
    public override bool TryRead(JsonElement json, LogAuthor author, List<EventDraft> events)
    {
        if (!json.TryGetProperty("@timestamp"u8, out var time))
            return false;

        var level = Field(json, "log.level"u8);
        if (level is null && Field(json, "ecs.version"u8) is null)
            return false;

        var draft = new EventDraft(this, author);
        draft.SetLevel(level);
        draft.SetTime(time);
        var parts = default(Parts);
        foreach (var member in json.EnumerateObject())
            Read(member, draft, ref parts);

        draft.Exception = ExceptionText.FromParts(parts.ErrorType, parts.ErrorMessage, parts.StackTrace);
        draft.Place.RequestId = parts.RequestId ?? draft.Place.RequestId;
        draft.Place.RequestPath ??= parts.Path;
        if (draft.WantsProperties)
            draft.AddCategory(Field(json, "log.logger"u8).AsSpan());
        if (author.Settings.GroupBy is { } name)
            draft.OfferGroupValue(name, Field(json, Encoding.UTF8.GetBytes(name)));

        events.Add(draft);
        return true;
    }

    // An event has dozens of members, so each is looked at once.
    private static void Read(JsonProperty member, EventDraft draft, ref Parts parts)
    {
        var name = member.Utf8Name();
        if (name.StartsWith("error"u8))
        {
            parts.ErrorType ??= Field(member, "error.type"u8);
            parts.ErrorMessage ??= Field(member, "error.message"u8);
            parts.StackTrace ??= Field(member, "error.stack_trace"u8);
        }
        else if (name.StartsWith("trace"u8))
            draft.Place.TraceId = Field(member, "trace.id"u8);
        else if (name.StartsWith("span"u8))
            draft.Place.SpanId = Field(member, "span.id"u8);
        else if (name.StartsWith("http"u8))
            parts.RequestId ??= Field(member, "http.request.id"u8);
        else if (name.StartsWith("url"u8))
            parts.Path ??= Field(member, "url.path"u8);
        else if (name.SequenceEqual("message"u8))
            draft.Message = Field(member, "message"u8) ?? "";
        else if (name.SequenceEqual("labels"u8) || name.SequenceEqual("metadata"u8))
            ReadProperties(member.Value, draft);
    }

    private static void ReadProperties(JsonElement properties, EventDraft draft)
    {
        if (properties.ValueKind != JsonValueKind.Object)
            return;

        foreach (var member in properties.EnumerateObject())
            draft.AddProperty(member);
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

    /// <summary>The fields that are used only once all members have been seen.</summary>
    private struct Parts
    {
        public string? ErrorType;
        public string? ErrorMessage;
        public string? StackTrace;
        public string? RequestId;
        public string? Path;
    }
}
