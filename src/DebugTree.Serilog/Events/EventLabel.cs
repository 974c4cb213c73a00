using System.Globalization;
using DebugTree.Recording;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;
using Serilog.Parsing;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>Turns an event into a node's label and structured values.</summary>
internal sealed class EventLabel(string outputTemplate, IFormatProvider? culture)
{
    private static readonly EventLabel MessageOnly = new("{Message:lj}", null);

    // The logger that Serilog starts with binds no templates.
    private static readonly Logger Binder = new LoggerConfiguration().CreateLogger();

    private static readonly char[] LineEnds = ['\r', '\n'];

    [ThreadStatic]
    private static StringWriter? _threadsWriter;

    private readonly MessageTemplateTextFormatter _formatter = new(WithoutException(outputTemplate), culture ?? CultureInfo.InvariantCulture);

    public static (string Label, List<Property>? Properties) OfTemplate(ILogger? logger, string? template, object?[]? values)
    {
        try
        {
            if (!(logger ?? Binder).BindMessageTemplate(template ?? "", values, out var parsed, out var bound)
                && !Binder.BindMessageTemplate(template ?? "", values, out parsed, out bound))
            {
                return (template ?? "", null);
            }

            var logEvent = new LogEvent(default, LogEventLevel.Information, null, parsed, bound);
            return (MessageOnly.Of(logEvent), Copy(logEvent.Properties));
        }
        catch (Exception error)
        {
            return ($"{template} {ValueText.Placeholder(error)}", null);
        }
    }

    /// <summary>An event's values, in a list from <see cref="PropertyLists"/>.</summary>
    public static List<Property> Copy(IReadOnlyDictionary<string, LogEventPropertyValue> properties)
    {
        var copy = PropertyLists.Borrow();

        // Its own enumerator is a struct, and several times as fast as the interface's.
        if (properties is Dictionary<string, LogEventPropertyValue> dictionary)
        {
            foreach (var property in dictionary)
                Add(copy, property.Key, property.Value);
        }
        else
        {
            foreach (var property in properties)
                Add(copy, property.Key, property.Value);
        }

        return copy;
    }

    /// <summary>A value as a scope's label: a dictionary reads <c>Id=7</c>, and a string has no quotes.</summary>
    public static string ScopeText(LogEventPropertyValue value) => value switch
    {
        ScalarValue { Value: string text } => text,
        ScalarValue scalar => ValueText.Of(scalar.Value),
        DictionaryValue map => string.Join(", ", map.Elements.Select(static pair => $"{ScopeText(pair.Key)}={ScopeText(pair.Value)}")),
        StructureValue structure => string.Join(", ", structure.Properties.Select(static member => $"{member.Name}={ScopeText(member.Value)}")),
        SequenceValue { Elements: [ScalarValue { Value: string key }, var item] } => $"{key}={ScopeText(item)}",
        _ => TextOf(value),
    };

    public string Of(LogEvent logEvent)
    {
        // The slot stays empty meanwhile, in case a value logs while it is formatted.
        var writer = _threadsWriter ?? new StringWriter(CultureInfo.InvariantCulture);
        _threadsWriter = null;
        _formatter.Format(logEvent, writer);

        var text = writer.GetStringBuilder();
        var label = text.ToString().TrimEnd(LineEnds);
        if (text.Capacity <= 4096)
        {
            text.Clear();
            _threadsWriter = writer;
        }

        return label;
    }

    private static void Add(List<Property> properties, string name, LogEventPropertyValue value)
    {
        // The tree itself says what these two say.
        if (name == PositionEnricher.PropertyName || (name == "Scope" && value is SequenceValue))
            return;

        properties.Add(new Property(name, value is ScalarValue scalar ? scalar.Value : TextOf(value)));
    }

    private static string TextOf(LogEventPropertyValue value) => value.ToString(null, CultureInfo.InvariantCulture);

    private static string WithoutException(string template) => string.Concat(new MessageTemplateParser().Parse(template).Tokens.Select(static token => token switch
    {
        PropertyToken { PropertyName: OutputProperties.ExceptionPropertyName } => "",
        TextToken literal => literal.Text.Replace("{", "{{").Replace("}", "}}"),
        _ => token.ToString(),
    }));
}
