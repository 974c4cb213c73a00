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

    /// <summary>The same value, masked by the rules for objects and lists. Serilog has limited its depth.</summary>
    public static LogEventPropertyValue Masked(LogEventPropertyValue value) => value switch
    {
        StructureValue structure =>
            new StructureValue(Masked(structure.Properties, structure.TypeTag), structure.TypeTag),
        DictionaryValue map => new DictionaryValue(map.Elements.Select(MaskedEntry)),
        SequenceValue sequence => new SequenceValue(MaskedItems(sequence.Elements)),
        _ => value,
    };

    public static LogEventProperty Masked(LogEventProperty member) =>
        new(member.Name, Masked(member.Name, member.Value));

    public static LogEventPropertyValue Masked(object? name, LogEventPropertyValue value) =>
        ValueText.IsSecretKey(name) ? Hidden(value) : Masked(value);

    /// <summary>An object's members, or a template's values. <see cref="MemberMasking"/> has the same rules.</summary>
    public static IEnumerable<LogEventProperty> Masked(IReadOnlyList<LogEventProperty> members, string? typeName)
    {
        var type = Masking.IsEnabled ? typeName?.Split('`')[0] ?? "" : "";
        var hasSecretKey = members.Any(static each => KeyNames.IsSecretKey(each.Name, TextIn(each.Value)));
        var isSecretItself = KeyNames.IsSecretsName(type) && !members.Any(static each => Masking.Hides(each.Name));
        return members.Select(member => Hides(member) ? new(member.Name, Hidden(member.Value)) : Masked(member));

        bool Hides(LogEventProperty member) =>
            SecretNames.IsKeyOfSettings(type, member.Name)
            || ((hasSecretKey || isSecretItself) && KeyNames.IsValue(member.Name))
            || (isSecretItself && member.Value is ScalarValue { Value: string } or SequenceValue);
    }

    /// <summary>A scope's object as a label: a dictionary reads <c>Id=7</c>, and a string has no quotes.</summary>
    public static string ScopeText(LogEventPropertyValue value) => value switch
    {
        ScalarValue scalar => ValueText.Of(scalar.Value),
        DictionaryValue map => Pairs(map.Elements.Select(static pair => (ScopeText(pair.Key), pair.Value))),
        StructureValue structure =>
            Pairs(Masked(structure.Properties, structure.TypeTag).Select(static member => (member.Name, member.Value))),
        SequenceValue { Elements: [ScalarValue { Value: string key }, var item] } => Pairs([(key, item)]),
        _ => TextOf(Masked(value)),
    };

    private static string? TextIn(LogEventPropertyValue? value) => (value as ScalarValue)?.Value as string;

    private static ScalarValue Hidden(LogEventPropertyValue value)
    {
        FollowedSecrets.Follow((value as ScalarValue)?.Value);
        return Mask;
    }

    // Serilog makes a list of a tuple too.
    private static IEnumerable<LogEventPropertyValue> MaskedItems(IReadOnlyList<LogEventPropertyValue> items)
    {
        string? previous = null;
        foreach (var item in items)
        {
            var isPair = items.Count == 2 && KeyNames.IsSecretsName(previous);
            yield return isPair || CommandLines.IsSecretOption(previous) ? Hidden(item) : Masked(item);
            previous = TextIn(item);
        }
    }

    private static Entry MaskedEntry(Entry entry) => new(entry.Key, Masked(entry.Key.Value, entry.Value));

    private static string Pairs(IEnumerable<(string Name, LogEventPropertyValue Value)> pairs) =>
        string.Join(", ", pairs.Select(static pair => $"{pair.Name}={ScopeText(Masked(pair.Name, pair.Value))}"));
}
