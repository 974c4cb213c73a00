using System.Text;

namespace DebugTree.Logs;

/// <summary>The properties that say where an event belongs, under the names that logs give them.</summary>
internal static class KnownProperties
{
    // Where an event has two names for one thing, the earlier one counts.
    private static readonly (Meaning Meaning, string Names)[] Table =
    [
        (Meaning.RequestId, "RequestId requestId requestid request_id request.id http.request.id HttpRequestId"),
        (Meaning.RequestId, "TraceIdentifier traceIdentifier traceidentifier"),
        (Meaning.RequestId, "CorrelationId correlationId correlationid correlation_id"),
        (Meaning.RequestPath, "RequestPath requestPath request_path"),
        (Meaning.ConnectionId, "ConnectionId connectionId"),
        (Meaning.TraceId, "TraceId traceId traceid trace_id trace.id"),
        (Meaning.SpanId, "SpanId spanId spanid span_id span.id"),
        (Meaning.ParentSpanId, "ParentId ParentSpanId parentSpanId parent_span_id"),
        (Meaning.Scopes, "Scope"),
        (Meaning.Category, "SourceContext"),
        (Meaning.Method, "RequestMethod"),
        (Meaning.Status, "StatusCode"),
        (Meaning.Elapsed, "Elapsed"),
    ];

    private static readonly Dictionary<string, Name> ByText = Table
        .SelectMany(static row => row.Names.Split(' ').Select(text => (Text: text, row.Meaning)))
        .Select(static (name, rank) => (name.Text, new Name(Encoding.UTF8.GetBytes(name.Text), name.Meaning, rank)))
        .ToDictionary();

    // Every property of every event is looked up, and most are rejected by their length alone.
    private static readonly Name[][] ByLength =
    [
        .. Enumerable.Range(0, ByText.Keys.Max(static text => text.Length) + 1)
            .Select(static length => ByText.Values.Where(name => name.Utf8.Length == length).ToArray()),
    ];

    /// <summary>What a property holds.</summary>
    public enum Meaning
    {
        RequestId,
        RequestPath,
        ConnectionId,
        TraceId,
        SpanId,
        ParentSpanId,
        Scopes,
        Category,
        Method,
        Status,
        Elapsed,
    }

    public static Name? Find(string name) => ByText.GetValueOrDefault(name);

    public static Name? Find(ReadOnlySpan<byte> name)
    {
        if (name.Length >= ByLength.Length)
            return null;

        foreach (var known in ByLength[name.Length])
        {
            if (known.Utf8[0] == name[0] && name.SequenceEqual(known.Utf8))
                return known;
        }

        return null;
    }

    /// <summary>One spelling. Of two with one meaning, that of the lower rank counts.</summary>
    public sealed record Name(byte[] Utf8, Meaning Meaning, int Rank);
}
