using DebugTree.Values;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>Reads an ILogger scope under Serilog, through the logger's destructuring policies and enrichers.</summary>
internal static class ScopeLabel
{
    /// <summary>The property in which Serilog lists an event's scopes.</summary>
    public const string ScopeProperty = "Scope";

    public static string NameOf(Property value) => value.Key.TrimStart('@', '$');

    /// <param name="logger">Null if it cannot be reached.</param>
    /// <param name="enrichers">The logger's enrichers that could change a value.</param>
    public static ScopeContent Read(object? state, ILogger? logger, ILogEventEnricher[] enrichers)
    {
        var content = ScopeState.Read(state);
        if (content.IsPlainObject)
            content = ScopeObjects.OfPlainObject(state!, logger);
        else if (state is not (null or string) && TypeShape.Of(state).Kind is ValueKind.Record or ValueKind.Anonymous)
            content = ScopeObjects.OfRecord(state, logger) ?? content;

        enrichers = Enrichers.WithPushed(enrichers);
        if (content.Properties is not { Length: > 0 } given)
            return enrichers.Length == 0 ? content : content with { Label = EnrichedText(content.Label, enrichers) };
        if (enrichers.Length == 0 && !Array.Exists(given, IsDestructured))
            return content;

        var values = EnrichedValues(given, logger, enrichers);
        if (values.SequenceEqual(given))
            return content;

        var label = content.Template is { } template ? ScopeTemplate.Render(template, values) : LogValues.Pairs(values);
        return content with { Label = label, Properties = values };
    }

    private static bool IsDestructured(Property value) =>
        value is { Key: ['@', ..], Value: { } item } && TypeShape.Of(item).Kind != ValueKind.Scalar;

    // An enricher that removes the whole list does so to save space, and hides nothing.
    private static string EnrichedText(string text, ILogEventEnricher[] enrichers)
    {
        var scopes = new LogEventProperty(ScopeProperty, new SequenceValue([new ScalarValue(text)]));
        var enriched = Enrichers.Apply(enrichers, BranchLabel.Binder, MessageTemplate.Empty, [scopes])[0].Value;
        return enriched is SequenceValue { Elements: [ScalarValue { Value: string shown }] } ? shown : text;
    }

    private static Property[] EnrichedValues(Property[] given, ILogger? logger, ILogEventEnricher[] enrichers)
    {
        var bound = given.Select(value => Bind(value, logger)).ToList();
        var enriched = Enrichers.Apply(enrichers, logger ?? BranchLabel.Binder, MessageTemplate.Empty, bound);
        var values = (Property[])given.Clone();
        for (var i = 0; i < values.Length; i++)
        {
            if (IsDestructured(given[i]) || !enriched[i].Value.Equals(bound[i].Value))
                values[i] = new Property(given[i].Key, SerilogValues.Plain(SerilogValues.Masked(enriched[i]).Value));
        }

        return values;
    }

    private static LogEventProperty Bind(Property value, ILogger? logger)
    {
        var bound = IsDestructured(value)
            ? ScopeObjects.Destructured(value.Value!, logger)
            : new ScalarValue(Scalars.IsImmutable(value.Value) ? value.Value : ValueText.Of(value.Value));

        // Serilog refuses a blank name.
        var name = NameOf(value);
        return new LogEventProperty(LogEventProperty.IsValidName(name) ? name : "_", bound);
    }
}
