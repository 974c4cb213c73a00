using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>Docker's json-file driver: <c>{"log":"text\n","stream":"stdout","time":"…"}</c>.</summary>
internal static class DockerRecord
{
    public static Piece? Read(LogLine line)
    {
        if (!line.Text.Contains("log\":\"") && !line.Text.Contains("log\": \""))
            return null;

        using var document = Json.TryParse(line.Text.AsMemory());
        if (document?.RootElement.Member("log") is not { ValueKind: JsonValueKind.String } log)
            return null;

        var record = document.RootElement;
        var stream = record.Member("stream");
        var text = log.Text();
        if (stream is null && !text.EndsWith("\n", StringComparison.Ordinal) && !text.StartsWith("{", StringComparison.Ordinal))
            return null;

        line.Text = text;
        line.CollectedAt = record.Member("time")?.AsIsoTime();
        var isStandardError = stream is { ValueKind: JsonValueKind.String } name && name.ValueEquals("stderr"u8);
        var isPartial = !text.EndsWith("\n", StringComparison.Ordinal) && stream is not null && IsFromDockerItself(record);
        return new Piece(line, isStandardError, isPartial);
    }

    // Log shippers keep the shape and add members, but have joined the pieces and cut the line feed.
    private static bool IsFromDockerItself(JsonElement record) =>
        record.EnumerateObject().All(static member => member.NameText() is "log" or "stream" or "time" or "attrs");
}
