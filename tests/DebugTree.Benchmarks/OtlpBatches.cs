using System.Text.Json;

namespace DebugTree.Benchmarks;

/// <summary>CLEF events as OTLP log records, in the exporter's batches. No .NET library writes OTLP as JSON.</summary>
internal static class OtlpBatches
{
    public static IEnumerable<string> From(IEnumerable<string> clef) => clef.Select(Record).Chunk(512).Select(static records =>
        JsonSerializer.Serialize(new { resourceLogs = new[] { new { scopeLogs = new[] { new { logRecords = records } } } } }));

    private static object Record(string line)
    {
        var json = JsonSerializer.Deserialize<JsonElement>(line);
        var time = json.GetProperty("@t").GetDateTimeOffset() - DateTimeOffset.UnixEpoch;
        var members = json.EnumerateObject().Where(static member => member.Name is not ("@t" or "@mt" or "@l" or "Scope" or "SourceContext"));
        return new
        {
            timeUnixNano = $"{time.Ticks * 100}",
            severityNumber = json.TryGetProperty("@l", out _) ? 17 : 9,
            body = new { stringValue = json.GetProperty("@mt").GetString() },
            attributes = members.Select(static member => new
            {
                key = member.Name == "@x" ? "exception.stacktrace" : member.Name,
                value = new { stringValue = member.Value.ToString() },
            }),
        };
    }
}
