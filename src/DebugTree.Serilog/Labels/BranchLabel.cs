using System.Collections;
using System.Diagnostics.CodeAnalysis;
using DebugTree.Values;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Parsing;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>The label of <c>log.Branch</c>, which shows no more than an event with that template would.</summary>
internal static class BranchLabel
{
    private static readonly EventLabel MessageOnly = new("{Message:lj}", null);

    // The logger that Serilog starts with binds no templates. This one lacks the user's policies, so it opens no
    // object.
    public static readonly Logger Binder = new LoggerConfiguration().Destructure.With(new OnlyTypes()).CreateLogger();

    public static (string Label, Property[]? Properties) Of(ILogger? logger, string? template, object?[]? values)
    {
        template ??= "";
        try
        {
            values = SafeToBind(template, values);
            if (!(logger ?? Binder).BindMessageTemplate(template, values, out var parsed, out var bound)
                && !Binder.BindMessageTemplate(template, values, out parsed, out bound))
            {
                return (template, null);
            }

            var enrichers = Enrichers.WithPushed(logger is null ? [] : SinkSearch.EnrichersOf(logger));
            var enriched = Enrichers.Apply(enrichers, logger ?? Binder, parsed, [.. bound]);
            var shown = SerilogValues.Masked(enriched, typeName: null).ToList();
            var label = MessageOnly.Of(new LogEvent(default, LogEventLevel.Information, null, parsed, shown));
            return (label, [.. shown.Select(static each => new Property(each.Name, SerilogValues.Plain(each.Value)))]);
        }
        catch (Exception error)
        {
            return ($"{template} {ValueText.Placeholder(error)}", null);
        }
    }

    // Serilog would run a lazy sequence, and call ToString on a ValueTask or on a record with a password.
    private static object?[]? SafeToBind(string template, object?[]? values)
    {
        // An array of strings passes for the whole params array.
        if (values is not null && values.GetType() != typeof(object[]))
            values = [values];
        if (values is null || Array.TrueForAll(values, static value => Scalars.IsImmutable(value)))
            return values;

        var holes = new MessageTemplateParser().Parse(template).Tokens.OfType<PropertyToken>().ToList();
        return [.. values.Select((value, index) => SafeToBind(value, HoleAt(holes, index)))];
    }

    private static PropertyToken? HoleAt(List<PropertyToken> holes, int index) =>
        holes.Find(hole => hole.TryGetPositionalValue(out var position) && position == index)
            ?? holes.ElementAtOrDefault(index);

    private static object? SafeToBind(object? value, PropertyToken? hole)
    {
        if (hole?.Destructuring == Destructuring.Destructure)
            return SerilogValues.InPlaceOfDestructuring(value) ?? value;
        return ValueSafety.IsUnsafeToFormat(value) ? ValueText.Of(value) : value;
    }

    /// <summary>Destructures an object as its type's name, and leaves collections to Serilog.</summary>
    private sealed class OnlyTypes : IDestructuringPolicy
    {
        public bool TryDestructure(
            object value,
            ILogEventPropertyValueFactory propertyValueFactory,
            [NotNullWhen(true)] out LogEventPropertyValue? result)
        {
            result = value is IEnumerable ? null : new ScalarValue(TypeNames.Of(value.GetType()));
            return result is not null;
        }
    }
}
