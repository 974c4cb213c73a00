using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>Docker's json-file driver: <c>{"log":"text\n","stream":"stdout","time":"…"}</c>.</summary>
internal static class DockerRecord
{
    private const string Start = "{\"log\":\"";

    /// <returns>Where a record starts that follows a cut-off one on its line, or -1.</returns>
    public static int IndexAfterTornOne(string text) =>
        text.StartsWith(Start, StringComparison.Ordinal) ? text.LastIndexOf(Start, StringComparison.Ordinal) : -1;

    public static ContainerRecord? Read(LogLine line)
    {
        if (!line.Text.Contains("log\":\"") && !line.Text.Contains("log\": \""))
            return null;

        using var document = LogJson.TryParse(line.Text.AsMemory());
        if (document?.RootElement is not { } record)
            return null;
        if (!record.TryGetProperty("log"u8, out var log) || log.ValueKind != JsonValueKind.String)
            return null;

        var text = log.Text();
        var hasStream = record.TryGetProperty("stream"u8, out var stream) && stream.ValueKind == JsonValueKind.String;
        var endsLine = text is [.., '\n'];
        var looksWrapped = hasStream || endsLine || text is ['{', ..];
        if (!looksWrapped || record.EnumerateObject().Any(IsEventsMember))
            return null;

        line.Text = text;
        line.CollectedAt = record.TryGetProperty("time"u8, out var time) ? time.AsIsoTime() : null;
        var isStandardError = hasStream && stream.Text() == "stderr";
        return new(line, isStandardError, IsPartial: !endsLine && hasStream && IsFromDockerItself(record));
    }

    // An event can have a property that is called "log".
    private static bool IsEventsMember(JsonProperty member) =>
        member.Utf8Name().StartsWith("Message"u8)
        || member.NameEquals("message"u8) || member.NameEquals("msg"u8) || member.NameEquals("@t"u8);

    // Log shippers keep the shape and add members, but have joined the pieces and cut the line feed.
    private static bool IsFromDockerItself(JsonElement record) =>
        record.EnumerateObject().All(static member => member.Name is "log" or "stream" or "time" or "attrs");
}
