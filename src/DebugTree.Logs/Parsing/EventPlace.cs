using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>What an event says about where it belongs: its ids and its scopes.</summary>
internal sealed class EventPlace
{
    private const string RequestLoggingCategory = "Serilog.AspNetCore.RequestLoggingMiddleware";

    private int _requestIdRank = int.MaxValue;

    // The properties of Serilog's request logging, which come in any order.
    private bool _isRequestLogging;
    private string? _method;
    private int? _status;
    private TimeSpan? _elapsed;

    // Of each of these three ids, the first that is set counts.
    public string? TraceId { get; set => field ??= Id(value); }

    public string? SpanId { get; set => field ??= Id(value); }

    public string? ParentSpanId { get; set => field ??= Id(value); }

    public string? RequestId { get; set; }

    public string? RequestPath { get; set; }

    public string? ConnectionId { get; set; }

    /// <summary>The labels, outermost first.</summary>
    public List<string>? Scopes { get; private set; }

    /// <summary>What Serilog's request logging states in its properties, whatever its message template.</summary>
    public RequestReport? Response => _isRequestLogging && _method is not null && _elapsed is not null
        ? new RequestReport(RequestReport.Kinds.Responded) { Method = _method, Status = _status, Duration = _elapsed }
        : null;

    /// <summary>An id of all zeros stands for none.</summary>
    public static string? Id(string? id) => id is null || id.AsSpan().TrimStart('0').IsEmpty ? null : id;

    /// <summary>The label of a scope that is only names and values.</summary>
    public static string LabelOf(IEnumerable<JsonProperty> pairs) =>
        string.Join(", ", pairs.Select(static pair => $"{pair.Name}={pair.Value.Display()}"));

    public void AddScope(string label)
    {
        Scopes ??= [];
        Scopes.Add(label);
    }

    public void Read(JsonProperty member)
    {
        if (KnownProperties.Find(member.Utf8Name()) is { } known)
            Read(known, member.Value);
    }

    public void Read(KnownProperties.Name known, JsonElement value)
    {
        switch (known.Meaning, value.ValueKind)
        {
            case (KnownProperties.Meaning.Scopes, JsonValueKind.Array):
                foreach (var scope in value.EnumerateArray())
                    AddScope(ScopeLabel(scope));
                break;
            case (KnownProperties.Meaning.Category, JsonValueKind.String):
                _isRequestLogging = value.Text() == RequestLoggingCategory;
                break;
            case (KnownProperties.Meaning.Status, JsonValueKind.Number):
                _status = RequestMessages.StatusCode(value.Display());
                break;
            case (KnownProperties.Meaning.Elapsed, JsonValueKind.Number):
                _elapsed = RequestMessages.Milliseconds(value.Display());
                break;
            case (_, JsonValueKind.String or JsonValueKind.Number):
                Read(known, value.Display());
                break;
        }
    }

    public void Read(KnownProperties.Name known, string value)
    {
        if (value.Length == 0)
            return;

        switch (known.Meaning)
        {
            case KnownProperties.Meaning.RequestId when known.Rank < _requestIdRank:
                RequestId = value;
                _requestIdRank = known.Rank;
                break;
            case KnownProperties.Meaning.RequestPath:
                RequestPath = value;
                break;
            case KnownProperties.Meaning.ConnectionId:
                ConnectionId = value;
                break;
            case KnownProperties.Meaning.TraceId:
                TraceId = value;
                break;
            case KnownProperties.Meaning.SpanId:
                SpanId = value;
                break;
            case KnownProperties.Meaning.ParentSpanId:
                ParentSpanId = value;
                break;
            case KnownProperties.Meaning.Method:
                _method = value;
                break;
        }
    }

    /// <summary>Kestrel's request ids start with their connection's. Elsewhere, an id in the message is suspect.</summary>
    public bool MayHaveOwnRequestId(string message)
    {
        if (RequestId is null || RequestPath is null)
            return false;
        if (ConnectionId is null)
            return message.Contains(RequestId);
        return !RequestId.StartsWith(ConnectionId, StringComparison.Ordinal);
    }

    public void CopyFrom(EventPlace other)
    {
        TraceId = other.TraceId;
        SpanId = other.SpanId;
        ParentSpanId = other.ParentSpanId;
        RequestId = other.RequestId;
        RequestPath = other.RequestPath;
        ConnectionId = other.ConnectionId;
        Scopes = other.Scopes;
    }

    private static string ScopeLabel(JsonElement scope)
    {
        if (scope.ValueKind != JsonValueKind.Object)
            return scope.Display();
        return LabelOf(scope.EnumerateObject().Where(static pair => pair.Name is not ("$type" or "_typeTag")));
    }
}
