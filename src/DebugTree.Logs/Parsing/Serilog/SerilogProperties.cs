using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>An event's properties, which both of Serilog's JSON formats write alike.</summary>
internal static class SerilogProperties
{
    public const string RequestIdAdvice = "add Enrich.FromLogContext() to the logger's configuration";

    public static void Read(JsonProperty member, LogEntryBuilder builder)
    {
        // SerilogTracing writes a span as an event with a start time.
        var name = member.Utf8Name();
        if (name.SequenceEqual("SpanStartTimestamp"u8))
            builder.SpanStart = member.Value.AsIsoTime();

        KnownProperties.Read(member, builder);
        if (builder.WantsProperties && !name.SequenceEqual("Scope"u8))
            builder.AddProperty(member.Name.Replace("@@", "@"), member.Value.ToValue());
    }
}
