using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>Serilog's compact JSON events, and SerilogTracing's spans.</summary>
internal sealed class ClefJson(MessageRenderer messages) : JsonDialect
{
    public override string RequestIdAdvice => SerilogProperties.RequestIdAdvice;

    public override bool TryRead(JsonElement json, LogProducer producer, List<LogEntryBuilder> events)
    {
        if (!json.TryGetProperty("@t"u8, out var time) || time.ValueKind == JsonValueKind.Null)
            return false;

        var builder = new LogEntryBuilder(new LogEntry(producer, this)) { Level = TreeLevel.Information };
        string? message = null;
        string? template = null;
        JsonElement renderings = default;

        // One pass over the members, since looking each name up costs as much as the parse.
        foreach (var member in json.EnumerateObject())
        {
            var name = member.Utf8Name();
            if (name is not [(byte)'@', not (byte)'@', ..])
                SerilogProperties.Read(member, builder);
            else if (member.Value.ValueKind == JsonValueKind.Null)
                continue;
            else if (name.SequenceEqual("@mt"u8))
                template = member.Value.Display();
            else if (name.SequenceEqual("@m"u8))
                message = member.Value.Display();
            else if (name.SequenceEqual("@l"u8))
                builder.SetLevel(member.Value.Display());
            else if (name.SequenceEqual("@r"u8))
                renderings = member.Value;
            else if (name.SequenceEqual("@x"u8))
                builder.Exception = ExceptionText.Read(member.Value.Display());
            else if (name.SequenceEqual("@tr"u8))
                builder.Entry.TraceId = member.Value.Display();
            else if (name.SequenceEqual("@sp"u8))
                builder.Entry.SpanId = member.Value.Display();
            else if (name.SequenceEqual("@ps"u8))
                builder.Entry.ParentSpanId = member.Value.Display();
            else if (name.SequenceEqual("@st"u8))
                builder.SpanStart = member.Value.AsIsoTime();
        }

        builder.SetTime(time);
        builder.Message = message ?? messages.Render(template ?? "", json, renderings);
        events.Add(builder);
        return true;
    }
}
