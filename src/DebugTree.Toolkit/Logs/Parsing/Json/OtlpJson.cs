using System.Globalization;
using System.Text;
using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>OTLP's JSON encoding: documents that each hold a batch of spans or of log records.</summary>
internal sealed class OtlpJson : JsonDialect
{
    public override string HowToGetIds => "turn on tracing, so that each log record has a trace id";

    public override bool TryRead(JsonElement json, LogAuthor author, List<EventDraft> events)
    {
        if (!json.TryGetProperty("resourceSpans"u8, out _) && !json.TryGetProperty("resourceLogs"u8, out _))
            return false;

        foreach (var resource in json.Items("resourceSpans"))
        {
            var service = OtlpValues.Attributes(resource.Member("resource") ?? default).Text("service.name");
            foreach (var span in resource.Items("scopeSpans").SelectMany(static scope => scope.Items("spans")))
                OtlpSpan.Read(span, service, AddDraft(author, events));
        }

        foreach (var scope in json.Items("resourceLogs").SelectMany(static resource => resource.Items("scopeLogs")))
        {
            var category = scope.Member("scope")?.TextOf("name"u8);
            foreach (var record in scope.Items("logRecords"))
                ReadRecord(record, category, AddDraft(author, events));
        }

        return true;
    }

    private static void ReadRecord(JsonElement record, string? category, EventDraft draft)
    {
        var attributes = OtlpValues.Attributes(record);
        var body = OtlpValues.Value(record, "body"u8);
        draft.Exception = attributes.Exception();
        draft.Message = body is null
            ? record.TextOf("eventName"u8) ?? ""
            : FillHoles(OtlpValues.Display(body), attributes);
        draft.Time = OtlpValues.Time(record, "timeUnixNano"u8) ?? OtlpValues.Time(record, "observedTimeUnixNano"u8);
        draft.Level = LevelOf(record.TextOf("severityNumber"u8));
        if (draft.Level is null)
            draft.SetLevel(record.TextOf("severityText"u8));

        draft.Place.TraceId = OtlpValues.Id(record, "traceId"u8);
        draft.Place.SpanId = OtlpValues.Id(record, "spanId"u8);
        foreach (var attribute in attributes)
        {
            if (OtlpValues.IsOfException(attribute) || attribute.Key == "{OriginalFormat}")
                continue;

            draft.AddProperty(attribute.Key, attribute.Value);
            if (attribute.Value is string text && KnownProperties.Find(attribute.Key) is { } known)
                draft.Place.Read(known, text);
        }

        draft.AddCategory(category.AsSpan());
    }

    // Four numbers stand for each level, or a name such as SEVERITY_NUMBER_ERROR2.
    private static TreeLevel? LevelOf(string? severity)
    {
        if (int.TryParse(severity, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return number is >= 1 and <= 24 ? (TreeLevel)((number - 1) / 4) : null;

        var name = severity?.Replace("SEVERITY_NUMBER_", "").TrimEnd('2', '3', '4');
        return LogLevels.Of(name.AsSpan());
    }

    // Unless IncludeFormattedMessage is set, .NET sends the template as the body.
    private static string FillHoles(string body, List<KeyValuePair<string, object?>> attributes)
    {
        if (!body.Contains('{') || attributes.Count == 0)
            return body;

        var text = new StringBuilder();
        var cursor = new Cursor(body);
        while (!cursor.IsAtEnd)
        {
            var start = cursor.Position;
            text.Append(body, start, cursor.TakeUntil('{').Length);
            var hole = cursor.TakeUntil('}');
            var value = ValueOf(hole, attributes);
            text.Append(value is not null && cursor.Take('}') ? value : hole.ToString());
        }

        return text.ToString();
    }

    private static string? ValueOf(ReadOnlySpan<char> hole, List<KeyValuePair<string, object?>> attributes)
    {
        // The SDK's default limit on attributes, which also keeps this linear.
        const int MostSearched = 128;
        if (hole is not ['{', .. var name])
            return null;

        var formatStart = name.IndexOfAny(':', ',');
        if (formatStart >= 0)
            name = name.Slice(0, formatStart);
        for (var i = 0; i < attributes.Count && i < MostSearched; i++)
        {
            if (attributes[i].Key.AsSpan().TrimStart('@').SequenceEqual(name.TrimStart('@')))
                return OtlpValues.Display(attributes[i].Value);
        }

        return null;
    }

    private EventDraft AddDraft(LogAuthor author, List<EventDraft> events)
    {
        var draft = new EventDraft(this, author) { IsBatched = true };
        events.Add(draft);
        return draft;
    }
}
