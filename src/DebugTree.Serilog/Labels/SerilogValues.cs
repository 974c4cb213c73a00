using System.Globalization;
using DebugTree.Values;
using Serilog.Events;
using Entry = System.Collections.Generic.KeyValuePair<Serilog.Events.ScalarValue, Serilog.Events.LogEventPropertyValue>;

namespace DebugTree.Adapters;

/// <summary>Serilog's values as part of a label.</summary>
internal static class SerilogValues
{
    public static readonly ScalarValue Mask = new(ValueText.Masked);

    public static string TextOf(LogEventPropertyValue value) => value.ToString(null, CultureInfo.InvariantCulture);

    /// <summary>What a node keeps of it.</summary>
    public static object? Plain(LogEventPropertyValue value) =>
        value is ScalarValue scalar ? scalar.Value : TextOf(value);

    /// <summary>The text for a value that Serilog must not be left to take apart; null for any other.</summary>
    public static string? InPlaceOfDestructuring(object? value)
    {
        if (value is null)
            return null;
        if (TypeShape.Of(value).Kind is ValueKind.Json or ValueKind.Headers or ValueKind.Deferred)
            return ValueText.Of(value);

        // Our own text of its members would bypass the logger's policies.
        return ValueSafety.IsUnsafeToDestructure(value) ? TypeNames.Of(value.GetType()) : null;
    }

    /// <summary>The same value, with all that is named like a secret masked. Serilog has limited its depth.</summary>
    public static LogEventPropertyValue Masked(LogEventPropertyValue value) => value switch
    {
        StructureValue structure => new StructureValue(structure.Properties.Select(Masked), structure.TypeTag),
        DictionaryValue map => new DictionaryValue(map.Elements.Select(MaskedEntry)),
        SequenceValue sequence => new SequenceValue(sequence.Elements.Select(Masked)),
        _ => value,
    };

    public static LogEventProperty Masked(LogEventProperty member) =>
        new(member.Name, Masked(member.Name, member.Value));

    public static LogEventPropertyValue Masked(object? name, LogEventPropertyValue value)
    {
        if (!ValueText.IsSecretKey(name))
            return Masked(value);

        FollowedSecrets.Follow((value as ScalarValue)?.Value);
        return Mask;
    }

    /// <summary>A scope's object as a label: a dictionary reads <c>Id=7</c>, and a string has no quotes.</summary>
    public static string ScopeText(LogEventPropertyValue value) => value switch
    {
        ScalarValue scalar => ValueText.Of(scalar.Value),
        DictionaryValue map => Pairs(map.Elements.Select(static pair => (ScopeText(pair.Key), pair.Value))),
        StructureValue structure => Pairs(structure.Properties.Select(static member => (member.Name, member.Value))),
        SequenceValue { Elements: [ScalarValue { Value: string key }, var item] } => Pairs([(key, item)]),
        _ => TextOf(Masked(value)),
    };

    private static Entry MaskedEntry(Entry entry) => new(entry.Key, Masked(entry.Key.Value, entry.Value));

    private static string Pairs(IEnumerable<(string Name, LogEventPropertyValue Value)> pairs) =>
        string.Join(", ", pairs.Select(static pair => $"{pair.Name}={ScopeText(Masked(pair.Name, pair.Value))}"));
}
