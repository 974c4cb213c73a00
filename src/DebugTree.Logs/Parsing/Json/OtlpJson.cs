using System.Globalization;
using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>OTLP's JSON encoding: documents that each hold a batch of spans or of log records.</summary>
internal sealed class OtlpJson : JsonDialect
{
    public override string RequestIdAdvice => "turn on tracing, so that each log record has a trace id";

    public override bool TryRead(JsonElement json, LogProducer producer, List<LogEntryBuilder> events)
    {
        if (!json.TryGetProperty("resourceSpans"u8, out _) && !json.TryGetProperty("resourceLogs"u8, out _))
            return false;

        foreach (var resource in json.Items("resourceSpans"))
        {
            var service = OtlpValues.Attributes(resource.Member("resource") ?? default).Text("service.name");
            foreach (var span in resource.Items("scopeSpans").SelectMany(static scope => scope.Items("spans")))
                OtlpSpan.Read(span, service, AddBuilder(producer, events));
        }

        foreach (var scope in json.Items("resourceLogs").SelectMany(static resource => resource.Items("scopeLogs")))
        {
            var category = scope.Member("scope")?.TextOf("name"u8);
            foreach (var record in scope.Items("logRecords"))
                ReadRecord(record, category, AddBuilder(producer, events));
        }

        return true;
    }

    private static void ReadRecord(JsonElement record, string? category, LogEntryBuilder builder)
    {
        var attributes = OtlpValues.Attributes(record);
        var body = OtlpValues.Value(record, "body"u8);
        builder.Exception = attributes.Exception();
        builder.Message = body is null
            ? record.TextOf("eventName"u8) ?? ""
            : OtlpMessage.Render(OtlpValues.Display(body), attributes);
        builder.Time = OtlpValues.Time(record, "timeUnixNano"u8) ?? OtlpValues.Time(record, "observedTimeUnixNano"u8);
        builder.Level = LevelOf(record.TextOf("severityNumber"u8));
        if (builder.Level is null)
            builder.SetLevel(record.TextOf("severityText"u8));

        builder.Entry.TraceId = OtlpValues.Id(record, "traceId"u8);
        builder.Entry.SpanId = OtlpValues.Id(record, "spanId"u8);
        foreach (var attribute in attributes)
        {
            if (OtlpValues.IsOfException(attribute) || attribute.Key == OtlpMessage.TemplateAttribute)
                continue;

            builder.AddProperty(attribute.Key, attribute.Value);
            if (attribute.Value is string text)
                KnownProperties.Read(attribute.Key, text, builder);
        }

        builder.AddCategory(category);
    }

    // Four numbers stand for each level, or a name such as SEVERITY_NUMBER_ERROR2.
    private static TreeLevel? LevelOf(string? severity)
    {
        if (int.TryParse(severity, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return number is >= 1 and <= 24 ? (TreeLevel)((number - 1) / 4) : null;

        var name = severity?.Replace("SEVERITY_NUMBER_", "").TrimEnd('2', '3', '4');
        return LogLevels.Of(name);
    }

    private LogEntryBuilder AddBuilder(LogProducer producer, List<LogEntryBuilder> events)
    {
        var builder = new LogEntryBuilder(new LogEntry(producer, this) { IsBatched = true });
        events.Add(builder);
        return builder;
    }
}
