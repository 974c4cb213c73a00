using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>One span of an OTLP document, with its events.</summary>
internal static class OtlpSpan
{
    public static void Read(JsonElement span, string? service, LogEntryBuilder builder)
    {
        var attributes = OtlpValues.Attributes(span);
        builder.Entry.TraceId = OtlpValues.Id(span, "traceId"u8);
        builder.Entry.SpanId = OtlpValues.Id(span, "spanId"u8);
        builder.Entry.ParentSpanId = OtlpValues.Id(span, "parentSpanId"u8);
        foreach (var attribute in attributes)
            builder.OfferGroupValue(attribute.Key, attribute.Value);

        var isServer = span.TextOf("kind"u8) is "2" or "2.0" or "SPAN_KIND_SERVER";
        var label = Label(span.TextOf("name"u8) ?? "", isServer, attributes);
        var status = span.Member("status") ?? default;
        var httpStatus = attributes.Text("http.response.status_code") ?? attributes.Text("http.status_code");
        var result = status.TextOf("message"u8) is { Length: > 0 } message ? message : httpStatus;
        var start = OtlpValues.Time(span, "startTimeUnixNano"u8);
        var end = OtlpValues.Time(span, "endTimeUnixNano"u8);
        builder.Span = new TreeNode(label, span.Items("events").Select(Event))
        {
            Marks = GroupNodes.MarksFor(label + service + result),
            Meta = isServer || builder.Entry.ParentSpanId is null ? service : null,
            Timestamp = start,
            Duration = end >= start ? end - start : null,
            IsFailed = status.TextOf("code"u8) is "2" or "2.0" or "STATUS_CODE_ERROR" || httpStatus is ['5', _, _],
            Result = result,
            Properties = attributes.ConvertAll(LogEntryBuilder.Masked),
        };
    }

    // A server's span is named for its route, and a client's only for its method. Neither says which request it was.
    private static string Label(string name, bool isServer, List<KeyValuePair<string, object?>> attributes)
    {
        var target = isServer
            ? attributes.Text("url.path") ?? attributes.Text("http.target")
            : attributes.Text("url.full") ?? attributes.Text("http.url");
        return target is null || name.Contains(target) ? name : $"{name} {target}";
    }

    private static TreeNode Event(JsonElement json)
    {
        var attributes = OtlpValues.Attributes(json);
        return GroupNodes.Of(json.TextOf("name"u8)) with
        {
            Timestamp = OtlpValues.Time(json, "timeUnixNano"u8),
            Exception = attributes.Exception(),
            Properties = attributes.FindAll(static attribute => !OtlpValues.IsOfException(attribute))
                .ConvertAll(LogEntryBuilder.Masked),
        };
    }
}
