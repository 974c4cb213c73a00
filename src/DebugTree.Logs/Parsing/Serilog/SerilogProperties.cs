using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>An event's properties, which both of Serilog's JSON formats write alike.</summary>
internal static class SerilogProperties
{
    public const string HowToGetIds = "add Enrich.FromLogContext() to the logger's configuration";

    public static void Read(JsonProperty member, EventDraft draft)
    {
        // SerilogTracing writes a span as an event with a start time.
        var name = member.Utf8Name();
        if (name.SequenceEqual("SpanStartTimestamp"u8))
            draft.SpanStart = member.Value.AsIsoTime();

        draft.Place.Read(member);
        if (draft.WantsProperties && !name.SequenceEqual("Scope"u8))
            draft.AddProperty(member.Name.Replace("@@", "@"), member.Value.ToValue());
    }
}
