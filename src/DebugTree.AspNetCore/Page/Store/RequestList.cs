using System.Buffers;
using System.Text;
using System.Text.Json;

namespace DebugTree.AspNetCore;

/// <summary>A line of the list.</summary>
internal readonly record struct RequestSummary(string Id, TreeNode Root, bool HasFailure, long Pieces);

/// <summary>The kept requests, oldest first, as the page's script gets them.</summary>
internal sealed record RequestList(string Version, RequestSummary[] Requests)
{
    private const int MaxLabelLength = 300;

    public string ToJson()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("version", Version);
            json.WriteStartArray("requests");
            foreach (var request in Requests)
                Write(json, request);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void Write(Utf8JsonWriter json, RequestSummary request)
    {
        var root = request.Root;
        json.WriteStartObject();
        json.WriteString("id", request.Id);
        json.WriteString("label", root.Label.Length > MaxLabelLength ? $"{root.Label[..MaxLabelLength]}…" : root.Label);
        json.WriteString("status", root.Result);
        json.WriteBoolean("failed", request.HasFailure);
        json.WriteBoolean("open", root.IsOpen);
        json.WriteNumber("pieces", request.Pieces);
        if (root.Timestamp is { } time)
            json.WriteString("time", time);
        if ((root.Duration ?? root.Elapsed) is { } duration)
            json.WriteNumber("ms", duration.TotalMilliseconds);
        json.WriteEndObject();
    }
}
