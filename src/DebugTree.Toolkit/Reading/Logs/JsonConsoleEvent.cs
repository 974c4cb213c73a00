using System.Globalization;
using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>One event of Microsoft.Extensions.Logging's JSON console formatter.</summary>
internal sealed class JsonConsoleEvent
{
    private string? _trace, _span, _parent, _request, _path;
    private List<string>? _scopes;

    public static LogEntry? Parse(JsonElement json, bool withProperties)
    {
        if (LogText.Level(json.Member("LogLevel")?.Display()) is not { } level)
            return null;

        var place = new JsonConsoleEvent();
        foreach (var scope in json.Items("Scopes"))
            place.Read(scope);

        var message = json.Member("Message")?.Display();
        var properties = withProperties ? Values(json.Members("State")).Select(static value => new KeyValuePair<string, object?>(value.Name, value.Value.ToValue())).ToList() : null;
        properties?.Add(new("Category", json.Member("Category")?.Display()));
        return new LogEntry(LogText.Event(level, message, Time(json.Member("Timestamp")), json.Member("Exception")?.Display(), properties))
        {
            TraceId = place._trace,
            SpanId = place._span,
            ParentSpanId = place._parent,
            RequestId = place._request,
            RequestPath = place._path,
            EndsRequest = LogText.EndsRequest(message),
            Scopes = place._scopes,
        };
    }

    private static IEnumerable<JsonProperty> Values(IEnumerable<JsonProperty> members) => members.Where(static member => member.Name is not ("Message" or "{OriginalFormat}"));

    private static bool IsTypeName(string text) => text.StartsWith("System.Collections.", StringComparison.Ordinal);

    // The format of a timestamp is the application's own choice.
    private static DateTimeOffset? Time(JsonElement? stamp) =>
        stamp is not { ValueKind: JsonValueKind.String } text ? null
        : text.TryGetDateTimeOffset(out var time) || DateTimeOffset.TryParse(text.Text().Trim('[', ']', ' '), CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out time) ? time
        : null;

    private void Read(JsonElement scope)
    {
        if (scope.ValueKind != JsonValueKind.Object)
        {
            // Of a dictionary whose values are not objects, the formatter writes only the name of its type.
            (_scopes ??= []).Add(scope.Display() is var label && IsTypeName(label) ? "(dictionary)" : label);
            return;
        }

        var text = scope.Member("Message")?.Display() ?? "";
        if (text.StartsWith("RequestPath:", StringComparison.Ordinal))
        {
            (_request, _path) = (scope.Member("RequestId")?.Display(), scope.Member("RequestPath")?.Display());
        }
        else if (text.StartsWith("SpanId:", StringComparison.Ordinal) || text.StartsWith("TraceId:", StringComparison.Ordinal))
        {
            (_trace, _span, _parent) = (LogText.Id(scope.Member("TraceId")?.Display()), LogText.Id(scope.Member("SpanId")?.Display()), LogText.Id(scope.Member("ParentId")?.Display()));
        }
        else if (!text.StartsWith("ConnectionId:", StringComparison.Ordinal))
        {
            (_scopes ??= []).Add(text.Length == 0 || IsTypeName(text) ? string.Join(", ", Values(scope.EnumerateObject()).Select(static pair => $"{pair.Name}={pair.Value.Display()}")) : text);
        }
    }
}
