using System.Globalization;
using System.Runtime.InteropServices;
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
        if (json.ValueKind != JsonValueKind.Object)
            return null;

        // One pass over the members, since looking each name up costs as much as the parse.
        string? message = null, template = null, level = null, exception = null, trace = null, span = null, parent = null, request = null, path = null;
        DateTimeOffset? time = null, start = null;
        string[]? scopes = null;
        foreach (var member in json.EnumerateObject())
        {
            var name = JsonMarshal.GetRawUtf8PropertyName(member);
            var value = member.Value;
            if (name.SequenceEqual("@t"u8)) time = value.GetDateTimeOffset();
            else if (name.SequenceEqual("@mt"u8)) template = Text(value);
            else if (name.SequenceEqual("@m"u8)) message = Text(value);
            else if (name.SequenceEqual("@l"u8)) level = Text(value);
            else if (name.SequenceEqual("@x"u8)) exception = Text(value);
            else if (name.SequenceEqual("@st"u8)) start = value.GetDateTimeOffset();
            else if (name.SequenceEqual("@tr"u8) || name.SequenceEqual("TraceId"u8)) trace ??= Text(value);
            else if (name.SequenceEqual("@sp"u8) || name.SequenceEqual("SpanId"u8)) span ??= Text(value);
            else if (name.SequenceEqual("@ps"u8) || name.SequenceEqual("ParentId"u8)) parent ??= Text(value);
            else if (name.SequenceEqual("RequestId"u8)) request = Text(value);
            else if (name.SequenceEqual("RequestPath"u8)) path = Text(value);
            else if (name.SequenceEqual("Scope"u8) && value.ValueKind == JsonValueKind.Array) scopes = Labels(value);
        }

        if (time is null)
            return null;

        message ??= Render(json, template ?? "");
        var properties = withProperties
            ? json.EnumerateObject().Where(static member => member.Name is not (['@', not '@', ..] or "Scope"))
                .Select(static member => new KeyValuePair<string, object?>(member.Name.Replace("@@", "@"), member.Value.ToValue())).ToList()
            : null;
        var node = LogText.Event(LogText.Level(level) ?? TreeLevel.Information, message, time, exception, properties);

        // SerilogTracing writes a span as an event with a start time.
        return new LogEntry(start is null ? node : node with { Label = message, Level = null, Timestamp = start, Duration = time - start })
        {
            IsSpan = start is not null,
            TraceId = LogText.Id(trace),
            SpanId = LogText.Id(span),
            ParentSpanId = LogText.Id(parent),
            RequestId = request,
            RequestPath = path,
            EndsRequest = LogText.EndsRequest(message),
            Scopes = scopes,
        };
    }

    private static string? Text(JsonElement value) => value.ValueKind == JsonValueKind.Null ? null : value.Display();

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
