using System.Text;

namespace DebugTree.Toolkit;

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

    // Most names are turned away by their length alone.
    private static readonly Name[][] ByLength = GroupByLength();
    private static readonly Dictionary<string, Name> ByText = ByLength
        .SelectMany(static names => names)
        .ToDictionary(static name => Encoding.UTF8.GetString(name.Utf8));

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

    public static Name? Find(string name) => ByText.TryGetValue(name, out var known) ? known : null;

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

    private static Name[][] GroupByLength()
    {
        var names = new List<Name>();
        foreach (var (meaning, spellings) in Table)
        {
            foreach (var spelling in spellings.Split(' '))
                names.Add(new Name(Encoding.UTF8.GetBytes(spelling), meaning, Rank: names.Count));
        }

        var longest = names.Max(static name => name.Utf8.Length);
        var byLength = new Name[longest + 1][];
        for (var length = 0; length <= longest; length++)
            byLength[length] = [.. names.Where(name => name.Utf8.Length == length)];
        return byLength;
    }

    /// <summary>One spelling. Of two with one meaning, that of the lower rank counts.</summary>
    public sealed record Name(byte[] Utf8, Meaning Meaning, int Rank);
}
