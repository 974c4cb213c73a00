using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>Serilog's compact JSON events, and SerilogTracing's spans.</summary>
internal sealed class ClefJson(MessageRenderer messages) : JsonDialect
{
    public override string HowToGetIds => SerilogProperties.HowToGetIds;

    public override bool TryRead(JsonElement json, LogAuthor author, List<EventDraft> events)
    {
        if (!json.TryGetProperty("@t"u8, out var time) || time.ValueKind == JsonValueKind.Null)
            return false;

        var draft = new EventDraft(this, author) { Level = TreeLevel.Information };
        var parts = default(Parts);

        // One pass over the members, since looking each name up costs as much as the parse.
        foreach (var member in json.EnumerateObject())
        {
            var name = member.Utf8Name();
            if (name is [(byte)'@', not (byte)'@', ..])
                ReadReserved(name, member.Value, draft, ref parts);
            else
                SerilogProperties.Read(member, draft);
        }

        if (parts.Level is not null)
            draft.SetLevel(parts.Level);
        draft.SetTime(time);
        draft.Message = parts.Message ?? messages.Render(parts.Template ?? "", json, parts.Renderings);
        events.Add(draft);
        return true;
    }

    private static void ReadReserved(ReadOnlySpan<byte> name, JsonElement value, EventDraft draft, ref Parts parts)
    {
        if (value.ValueKind == JsonValueKind.Null)
            return;

        if (name.SequenceEqual("@mt"u8))
            parts.Template = value.Display();
        else if (name.SequenceEqual("@m"u8))
            parts.Message = value.Display();
        else if (name.SequenceEqual("@l"u8))
            parts.Level = value.Display();
        else if (name.SequenceEqual("@r"u8))
            parts.Renderings = value;
        else if (name.SequenceEqual("@x"u8))
            draft.Exception = ExceptionText.Read(value.Display());
        else if (name.SequenceEqual("@tr"u8))
            draft.Place.TraceId = value.Display();
        else if (name.SequenceEqual("@sp"u8))
            draft.Place.SpanId = value.Display();
        else if (name.SequenceEqual("@ps"u8))
            draft.Place.ParentSpanId = value.Display();
        else if (name.SequenceEqual("@st"u8))
            draft.SpanStart = value.AsIsoTime();
    }

    private struct Parts
    {
        public string? Level;
        public string? Message;
        public string? Template;
        public JsonElement Renderings;
    }
}
