using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>The items of a sequence that a dump shows, each under its key if it has one.</summary>
internal static class SequenceParts
{
    public static IEnumerable<Part> Of(object sequence)
    {
        var declared = ValueTypeOf(sequence.GetType());
        return Items.Of(sequence).Select((item, index) => PartOf(item, index, declared));
    }

    public static IEnumerable<Part> Of(View view) =>
        view.Entries.Select(static entry => Part.Entry(entry.Name, entry.Value, typeof(object)));

    /// <summary>What a sequence of pairs declares their values to be.</summary>
    private static Type ValueTypeOf(Type sequence)
    {
        var pair = sequence.GetInterfaces()
            .Where(static each => TypeShape.NameOf(each) == "System.Collections.Generic.IEnumerable`1")
            .Select(static each => each.GenericTypeArguments[0])
            .FirstOrDefault(static item => TypeShape.NameOf(item) == "System.Collections.Generic.KeyValuePair`2");
        return pair?.GenericTypeArguments[1] ?? typeof(object);
    }

    private static Part PartOf(object? item, int index, Type declared)
    {
        if (Items.AsPair(item) is { } pair)
            return Part.Entry(ValueText.Of(pair.Key), pair.Value, declared);
        if (Items.TryGetGroupKey(item, out var key))
            return Part.Entry(ValueText.Of(key), item, typeof(object));

        var name = item is not null && Items.IsRow(item) ? $"[{ValueText.Of(index)}]" : null;
        return Part.Entry(name, item, typeof(object));
    }
}
