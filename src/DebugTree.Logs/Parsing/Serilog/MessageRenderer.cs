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

    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Dictionary<string, MessageTemplateToken[]> _templates = [];
    private readonly StringBuilder _text = new();

    /// <param name="properties">The object with the values.</param>
    /// <param name="renderings">The formatted values: CLEF's array, or JsonFormatter's object.</param>
    public string Render(string template, JsonElement properties, JsonElement renderings)
    {
        if (!template.AsSpan().ContainsAny('{', '}'))
            return template;

        // CLEF's renderings go by position, so with one missing, none is sure to be its hole's.
        var tokens = TokensOf(template);
        if (renderings.ValueKind == JsonValueKind.Array && renderings.GetArrayLength() != tokens.Count(HasFormat))
            renderings = default;

        _text.Clear();
        var formatted = 0;
        foreach (var token in tokens)
        {
            if (token is not PropertyToken hole)
            {
                _text.Append(((TextToken)token).Text);
                continue;
            }

            var rendering = hole.Format is null ? null : Rendering(hole, renderings, formatted++);
            var text = rendering ?? Value(hole, properties);
            _text.Append(text is null ? hole.ToString() : HoleFormat.Pad(text, WidthOf(hole)));
        }

        return _text.ToString();
    }

    private static bool HasFormat(MessageTemplateToken token) => token is PropertyToken { Format: not null };

    private static string? Rendering(PropertyToken hole, JsonElement renderings, int index)
    {
        if (renderings.ValueKind == JsonValueKind.Array)
        {
            var rendering = renderings[index];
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
            JsonValueKind.Number when hole.Format is { } format =>
                HoleFormat.Apply(json.ToValue(), format) ?? json.Display(),
            _ => json.Display(),
        };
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

    private static int WidthOf(PropertyToken hole) => hole.Alignment switch
    {
        null => 0,
        { Direction: AlignmentDirection.Left, Width: var width } => -width,
        { Width: var width } => width,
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
