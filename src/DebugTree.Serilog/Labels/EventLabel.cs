using System.Globalization;
using Serilog.Events;
using Serilog.Formatting.Display;
using Serilog.Parsing;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>Turns an event into a node's label and structured values.</summary>
internal sealed class EventLabel(string outputTemplate, IFormatProvider? culture)
{
    private static readonly char[] LineEnds = ['\r', '\n'];

    [ThreadStatic]
    private static StringWriter? _threadWriter;

    private readonly MessageTemplateTextFormatter _formatter =
        new(WithoutException(outputTemplate), culture ?? CultureInfo.InvariantCulture);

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

    public string Of(LogEvent logEvent)
    {
        // The slot stays empty meanwhile, in case a value logs while it is formatted.
        var writer = _threadWriter ?? new StringWriter(CultureInfo.InvariantCulture);
        _threadWriter = null;
        _formatter.Format(logEvent, writer);

        var text = writer.GetStringBuilder();
        var label = text.ToString().TrimEnd(LineEnds);
        if (text.Capacity <= 4096)
        {
            text.Clear();
            _threadWriter = writer;
        }

        return label;
    }

    private static void Add(List<Property> properties, string name, LogEventPropertyValue value)
    {
        // The tree itself says what these two say.
        if (name == PositionEnricher.PropertyName || (name == "Scope" && value is SequenceValue))
            return;

        properties.Add(new Property(name, SerilogValues.Plain(SerilogValues.Masked(value))));
    }

    private static string WithoutException(string template)
    {
        var tokens = new MessageTemplateParser().Parse(template).Tokens;
        return string.Concat(tokens.Select(SourceUnlessException));
    }

    private static string? SourceUnlessException(MessageTemplateToken token) => token switch
    {
        PropertyToken { PropertyName: OutputProperties.ExceptionPropertyName } => "",
        TextToken literal => literal.Text.Replace("{", "{{").Replace("}", "}}"),
        _ => token.ToString(),
    };
}
