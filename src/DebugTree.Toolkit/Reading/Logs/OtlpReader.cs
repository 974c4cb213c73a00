using System.Globalization;
using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>OTLP's JSON encoding of traces: a request body, or a collector's file with one on each line.</summary>
internal static class OtlpReader
{
    private static readonly DateTimeOffset Epoch = new(1970, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static List<LogEntry> Read(TextReader input, Action<long>? skipped)
    {
        var text = LineReader.ReadAll(input);
        var (lines, entries, others, hasDocument) = (new LineReader(new StringReader(text)), new List<LogEntry>(), new List<long>(), false);
        while (lines.Next() is { } line)
        {
            if (TryReadLine(line, entries))
                hasDocument = true;
            else if (!string.IsNullOrWhiteSpace(line))
                others.Add(lines.Number);
        }

        if (hasDocument)
        {
            others.ForEach(number => skipped?.Invoke(number));
            return entries;
        }

        using var whole = Json.ParseDocument(text);
        return TryRead(whole.RootElement, entries) ? entries : throw new TreeReadException("It holds no OTLP traces: there is no \"resourceSpans\".", 1);
    }

    private static bool TryReadLine(string line, List<LogEntry> entries)
    {
        if (line.IndexOf('{') is var start && (start < 0 || !line.Contains("\"resourceSpans\"")))
            return false;

        try
        {
            using var document = JsonDocument.Parse(line.AsMemory(start));
            return TryRead(document.RootElement, entries);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static bool TryRead(JsonElement document, List<LogEntry> entries)
    {
        foreach (var resource in document.Items("resourceSpans"))
        {
            var service = Attributes(resource.Member("resource") ?? default).Find(static attribute => attribute.Key == "service.name").Value as string;
            foreach (var span in resource.Items("scopeSpans").SelectMany(static scope => scope.Items("spans")))
                entries.Add(Span(span, service));
        }

        return document.Member("resourceSpans") is not null;
    }

    private static LogEntry Span(JsonElement span, string? service)
    {
        var (attributes, name, start) = (Attributes(span), span.Member("name")?.Display() ?? "", Time(span, "startTimeUnixNano"));
        var parent = Id(span, "parentSpanId");

        // A server's span is named for its route, and the path says which request it was.
        var isServer = span.Member("kind")?.Display() is "2" or "SPAN_KIND_SERVER";
        var path = isServer && attributes.Find(static attribute => attribute.Key is "url.path" or "http.target").Value is string given && !name.Contains(given) ? $" {given}" : null;
        var node = new TreeNode(name + path, span.Items("events").Select(Event))
        {
            Marks = LogText.Heading(name + path + service + span.Member("status")?.Member("message")?.Display()).Marks,
            Meta = isServer || parent is null ? service : null,
            Timestamp = start,
            Duration = Time(span, "endTimeUnixNano") - start is { Ticks: >= 0 } duration ? duration : null,
            IsFailed = span.Member("status")?.Member("code")?.Display() is "2" or "STATUS_CODE_ERROR",
            Result = span.Member("status")?.Member("message")?.Display() is { Length: > 0 } message ? message : null,
            Properties = attributes,
        };
        return new LogEntry(node) { IsSpan = true, TraceId = Id(span, "traceId"), SpanId = Id(span, "spanId"), ParentSpanId = parent };
    }

    private static TreeNode Event(JsonElement json)
    {
        var attributes = Attributes(json);
        string? Text(string key) => attributes.Find(attribute => attribute.Key == key).Value as string;

        return LogText.Heading(json.Member("name")?.Display()) with
        {
            Timestamp = Time(json, "timeUnixNano"),
            Exception = Text("exception.type") is { } type ? new ExceptionInfo(type, Text("exception.message") ?? "", Text("exception.stacktrace") ?? "") : null,
            Properties = [.. attributes.Where(static attribute => !attribute.Key.StartsWith("exception.", StringComparison.Ordinal))],
        };
    }

    // Hexadecimal ids may come in either case.
    private static string? Id(JsonElement span, string name) => LogText.Id(span.Member(name)?.Display().ToLowerInvariant());

    private static DateTimeOffset? Time(JsonElement json, string name) =>
        ulong.TryParse(json.Member(name)?.Display(), NumberStyles.None, CultureInfo.InvariantCulture, out var nanoseconds) && nanoseconds > 0 ? Epoch.AddTicks((long)(nanoseconds / 100)) : null;

    // A value is an object with one member, named for its type. A 64-bit integer is written as a string.
    private static List<KeyValuePair<string, object?>> Attributes(JsonElement owner) =>
    [
        .. owner.Items("attributes").Select(static attribute => new KeyValuePair<string, object?>(
            attribute.Member("key")?.Display() ?? "",
            long.TryParse(attribute.Member("value")?.Member("intValue")?.Display(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var integer)
                ? integer
                : attribute.Members("value").Select(static value => value.Value.ToValue()).FirstOrDefault())),
    ];
}
