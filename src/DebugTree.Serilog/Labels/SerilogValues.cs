using System.Globalization;
using DebugTree.Values;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>Serilog's values as part of a label.</summary>
internal static class SerilogValues
{
    public static readonly ScalarValue Mask = new(ValueText.Masked);

    public static string TextOf(LogEventPropertyValue value) => value.ToString(null, CultureInfo.InvariantCulture);

    /// <summary>What a node keeps of it.</summary>
    public static object? Plain(LogEventPropertyValue value) => value is ScalarValue scalar ? scalar.Value : TextOf(value);

    /// <summary>The text for a value that Serilog must not be left to take apart; null for any other.</summary>
    public static string? InPlaceOfDestructuring(object? value)
    {
        if (value is null)
            return null;
        if (TypeShape.Of(value).Kind is ValueKind.Json or ValueKind.Headers or ValueKind.Deferred)
            return ValueText.Of(value);

        // Our own text of its members would pass the logger's policies by.
        return ValueSafety.IsUnsafeToDestructure(value) ? TypeNames.Of(value.GetType()) : null;
    }

    /// <summary>The same value, with all that is named like a secret masked. Serilog has limited its depth.</summary>
    public static LogEventPropertyValue Masked(LogEventPropertyValue value) => value switch
    {
        StructureValue structure => new StructureValue(structure.Properties.Select(Masked), structure.TypeTag),
        DictionaryValue map => new DictionaryValue(map.Elements.Select(Masked)),
        SequenceValue sequence => new SequenceValue(sequence.Elements.Select(Masked)),
        _ => value,
    };

    public static LogEventPropertyValue Masked(object? name, LogEventPropertyValue value) =>
        ValueText.IsSecretKey(name) ? Mask : Masked(value);

    /// <summary>An item of the <c>Scope</c> property as a label: a dictionary reads <c>Id=7</c>, and a string has no quotes.</summary>
    public static string ScopeText(LogEventPropertyValue value) => value switch
    {
        ScalarValue scalar => ValueText.Of(scalar.Value),
        DictionaryValue map => string.Join(", ", map.Elements.Select(static pair => Pair(ScopeText(pair.Key), pair.Value))),
        StructureValue structure => string.Join(", ", structure.Properties.Select(static member => Pair(member.Name, member.Value))),
        SequenceValue { Elements: [ScalarValue { Value: string key }, var item] } => Pair(key, item),
        _ => TextOf(Masked(value)),
    };

    private static LogEventProperty Masked(LogEventProperty member) => new(member.Name, Masked(member.Name, member.Value));

    private static KeyValuePair<ScalarValue, LogEventPropertyValue> Masked(KeyValuePair<ScalarValue, LogEventPropertyValue> entry) =>
        new(entry.Key, Masked(entry.Key.Value, entry.Value));

    private static string Pair(string name, LogEventPropertyValue value) => $"{name}={ScopeText(Masked(name, value))}";
}
