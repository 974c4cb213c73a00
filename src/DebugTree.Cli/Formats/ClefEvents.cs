using System.Globalization;
using System.Text;
using System.Text.Json;
using DebugTree.Toolkit;
using Serilog.Formatting.Compact.Reader;
using Serilog.Formatting.Display;
using Serilog.Parsing;

namespace DebugTree.Cli;

/// <summary>Reads Serilog's compact JSON events.</summary>
internal sealed class ClefEvents(bool withProperties)
{
    private static readonly MessageTemplateTextFormatter Message = new("{Message:lj}", CultureInfo.InvariantCulture);

    private readonly Dictionary<string, MessageTemplateToken[]> _templates = [];
    private readonly StringBuilder _text = new();

    public LogEntry? Parse(JsonElement json)
    {
        if (!json.TryGetProperty("@t"u8, out var stamp))
            return null;

        var time = stamp.GetDateTimeOffset();
        var message = Text(json, "@m"u8) ?? Render(json, Text(json, "@mt"u8) ?? "");
        var properties = withProperties
            ? json.EnumerateObject().Where(static member => member.Name is not (['@', not '@', ..] or "Scope"))
                .Select(static member => new KeyValuePair<string, object?>(member.Name.Replace("@@", "@"), member.Value.ToValue())).ToList()
            : null;
        var node = LogText.Event(LogText.Level(Text(json, "@l"u8)) ?? TreeLevel.Information, message, time, Text(json, "@x"u8), properties);

        // SerilogTracing writes a span as an event with a start time.
        var isSpan = json.TryGetProperty("@st"u8, out var start);
        return new LogEntry(isSpan ? node with { Label = message, Level = null, Timestamp = start.GetDateTimeOffset(), Duration = time - start.GetDateTimeOffset() } : node)
        {
            IsSpan = isSpan,
            TraceId = LogText.Id(Text(json, "@tr"u8) ?? Text(json, "TraceId"u8)),
            SpanId = LogText.Id(Text(json, "@sp"u8) ?? Text(json, "SpanId"u8)),
            ParentSpanId = LogText.Id(Text(json, "@ps"u8) ?? Text(json, "ParentId"u8)),
            RequestId = Text(json, "RequestId"u8),
            RequestPath = Text(json, "RequestPath"u8),
            EndsRequest = LogText.EndsRequest(message),
            Scopes = json.TryGetProperty("Scope"u8, out var scopes) && scopes.ValueKind == JsonValueKind.Array ? Labels(scopes) : null,
        };
    }

    private static string? Text(JsonElement json, ReadOnlySpan<byte> name) => json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value.Display() : null;

    private static string[] Labels(JsonElement scopes)
    {
        var (labels, count) = (new string[scopes.GetArrayLength()], 0);
        foreach (var scope in scopes.EnumerateArray())
        {
            labels[count++] = scope.ValueKind == JsonValueKind.Object
                ? string.Join(", ", scope.EnumerateObject().Where(static pair => pair.Name != "$type").Select(static pair => $"{pair.Name}={pair.Value.Display()}"))
                : scope.Display();
        }

        return labels;
    }

    private static string RenderInFull(JsonElement json)
    {
        try
        {
            using var text = new StringWriter();
            Message.Format(LogEventReader.ReadFromString(json.GetRawText()), text);
            return text.ToString();
        }
        catch (Exception error) when (error is InvalidDataException or Newtonsoft.Json.JsonException or InvalidCastException or OverflowException)
        {
            throw new FormatException(error.Message, error);
        }
    }

    // Serilog's own reader costs ten times the parse, so it is kept for the holes that need it: aligned or structured ones.
    private string Render(JsonElement json, string template)
    {
        if (_templates.Count > 10_000)
            _templates.Clear();
        if (!_templates.TryGetValue(template, out var tokens))
            _templates[template] = tokens = [.. new MessageTemplateParser().Parse(template).Tokens];

        _text.Clear();
        var formatted = 0;
        foreach (var token in tokens)
        {
            if (token is not PropertyToken hole)
                _text.Append(((TextToken)token).Text);
            else if (hole is { Alignment: null, Format: not null } && json.Items("@r").ElementAtOrDefault(formatted++) is { ValueKind: JsonValueKind.String } rendering)
                _text.Append(rendering.Text());
            else if (hole is { Alignment: null, Format: null } && json.TryGetProperty(hole.PropertyName, out var value) && value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
                _text.Append(value.Display());
            else
                return RenderInFull(json);
        }

        return _text.ToString();
    }
}
