using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Serilog.Parsing;

namespace DebugTree.Logs;

/// <summary>
/// Fills a message template from an event's JSON, as <c>{Message:lj}</c> would. Serilog's own reader costs ten times
/// the parse, and refuses an event for one odd member.
/// </summary>
internal sealed class MessageRenderer
{
    private const int MaxTemplates = 10_000;
    private const int MaxPadding = 1000;

    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Dictionary<string, MessageTemplateToken[]> _templates = [];
    private readonly StringBuilder _text = new();

    /// <param name="properties">The object with the values.</param>
    /// <param name="renderings">The formatted values: CLEF's array, or JsonFormatter's object.</param>
    public string Render(string template, JsonElement properties, JsonElement renderings)
    {
        if (!template.AsSpan().ContainsAny('{', '}'))
            return template;

        _text.Clear();
        var formatted = 0;
        foreach (var token in TokensOf(template))
        {
            if (token is not PropertyToken hole)
            {
                _text.Append(((TextToken)token).Text);
                continue;
            }

            var rendering = hole.Format is null ? null : Rendering(hole, renderings, formatted++);
            _text.Append(Align(rendering ?? Value(hole, properties), hole.Alignment) ?? hole.ToString());
        }

        return _text.ToString();
    }

    private static string? Rendering(PropertyToken hole, JsonElement renderings, int index)
    {
        if (renderings.ValueKind == JsonValueKind.Array)
        {
            var rendering = index < renderings.GetArrayLength() ? renderings[index] : default;
            return rendering.ValueKind == JsonValueKind.String ? rendering.Text() : null;
        }

        var forProperty = renderings.Items(hole.PropertyName);
        return forProperty.FirstOrDefault(each => each.TextOf("Format"u8) == hole.Format).TextOf("Rendering"u8);
    }

    private static string? Value(PropertyToken hole, JsonElement properties)
    {
        if (properties.ValueKind != JsonValueKind.Object || !properties.TryGetProperty(hole.PropertyName, out var json))
            return null;

        return json.ValueKind switch
        {
            JsonValueKind.Object or JsonValueKind.Array => OnOneLine(json),
            JsonValueKind.Number when hole.Format is { Length: < 10 } format => Formatted(json, format),
            _ => json.Display(),
        };
    }

    private static string Formatted(JsonElement number, string format)
    {
        try
        {
            // A precision of three digits or more, as in F999999, would allocate a huge string.
            var isModest = format is not [>= 'A', >= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9', ..];
            var value = isModest ? number.ToValue() as IFormattable : null;
            return value?.ToString(format, CultureInfo.InvariantCulture) ?? number.Display();
        }
        catch (FormatException)
        {
            return number.Display();
        }
    }

    private static string OnOneLine(JsonElement value)
    {
        var text = value.GetRawText();
        if (!text.Contains("\": ", StringComparison.Ordinal))
            return text;

        try
        {
            using var bytes = new MemoryStream();
            using (var writer = new Utf8JsonWriter(bytes, Compact))
                value.WriteTo(writer);
            return Encoding.UTF8.GetString(bytes.ToArray());
        }
        catch (InvalidOperationException)
        {
            // The writer refuses a lone surrogate.
            return text;
        }
    }

    private static string? Align(string? text, Serilog.Parsing.Alignment? alignment) => alignment switch
    {
        null or { Width: > MaxPadding or < 0 } => text,
        { Direction: AlignmentDirection.Left, Width: var width } => text?.PadRight(width),
        { Width: var width } => text?.PadLeft(width),
    };

    private MessageTemplateToken[] TokensOf(string template)
    {
        if (_templates.TryGetValue(template, out var tokens))
            return tokens;
        if (_templates.Count == MaxTemplates)
            _templates.Clear();

        tokens = [.. new MessageTemplateParser().Parse(template).Tokens];
        _templates.Add(template, tokens);
        return tokens;
    }
}
