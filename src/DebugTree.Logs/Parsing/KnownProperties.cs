using System.Collections.Frozen;
using System.Text;
using System.Text.Json;
using Setter = System.Action<DebugTree.Logs.LogEntryBuilder, string>;

namespace DebugTree.Logs;

/// <summary>Reads the properties that give an event's ids and scopes, under the names that logs use for them.</summary>
internal static class KnownProperties
{
    private const int LongestName = 16;

    // If an event has several of these, the earliest in this list is used.
    private static readonly string[] RequestIds =
    [
        "RequestId", "requestId", "requestid", "request_id", "request.id", "http.request.id", "HttpRequestId",
        "TraceIdentifier", "traceIdentifier", "traceidentifier",
        "CorrelationId", "correlationId", "correlationid", "correlation_id",
    ];

    private static readonly (string Names, Setter Set)[] Table =
    [
        .. RequestIds.Select((name, rank) => (name, (Setter)((builder, id) => builder.OfferRequestId(id, rank)))),
        ("RequestPath requestPath request_path", (builder, path) => builder.Entry.RequestPath = path),
        ("ConnectionId connectionId", (builder, id) => builder.Entry.ConnectionId = id),
        ("TraceId traceId traceid trace_id trace.id", (builder, id) => builder.Entry.TraceId = id),
        ("SpanId spanId spanid span_id span.id", (builder, id) => builder.Entry.SpanId = id),
        ("ParentId ParentSpanId parentSpanId parent_span_id", (builder, id) => builder.Entry.ParentSpanId = id),
        ("SourceContext", (builder, category) => builder.RequestLogging.Category = category),
        ("RequestMethod", (builder, method) => builder.RequestLogging.Method = method),
        ("StatusCode", (builder, status) => builder.RequestLogging.Status = status),
        ("Elapsed", (builder, elapsed) => builder.RequestLogging.Elapsed = elapsed),
    ];

    private static readonly FrozenDictionary<string, Setter>.AlternateLookup<ReadOnlySpan<char>> Setters = Table
        .SelectMany(static row => row.Names.Split(' '), static (row, name) => KeyValuePair.Create(name, row.Set))
        .ToFrozenDictionary()
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public static void Read(ReadOnlySpan<char> name, string value, LogEntryBuilder builder)
    {
        if (value.Length > 0 && Setters.TryGetValue(name, out var set))
            set(builder, value);
    }

    public static void Read(JsonProperty member, LogEntryBuilder builder)
    {
        // This runs for every property of every event, so the name is not made into a string.
        Span<char> buffer = stackalloc char[LongestName];
        if (!Encoding.UTF8.TryGetChars(member.Utf8Name(), buffer, out var length))
            return;

        var name = buffer[..length];
        if (name is "Scope")
            ReadScopes(member.Value, builder.Entry);
        else if (Setters.TryGetValue(name, out var set) && IdText(member.Value) is { Length: > 0 } value)
            set(builder, value);
    }

    public static void ReadScopes(JsonElement scopes, LogEntry entry)
    {
        if (scopes.ValueKind != JsonValueKind.Array)
            return;

        foreach (var scope in scopes.EnumerateArray())
            entry.AddScope(scope.ValueKind == JsonValueKind.Object ? LabelOf(WithoutTypeTag(scope)) : scope.Display());
    }

    /// <summary>The label of a scope that is only names and values.</summary>
    public static string LabelOf(IEnumerable<JsonProperty> pairs) =>
        string.Join(", ", pairs.Select(static pair => $"{pair.Name}={pair.Value.Display()}"));

    private static string? IdText(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? value.Display() : null;

    private static IEnumerable<JsonProperty> WithoutTypeTag(JsonElement scope) =>
        scope.EnumerateObject().Where(static pair => pair.Name is not ("$type" or "_typeTag"));
}
