using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>The items of a sequence that a dump shows, each under its key if it has one.</summary>
internal static class DumpedElements
{
    public static IEnumerable<DumpValue> Of(object sequence)
    {
        var declared = ValueTypeOf(sequence.GetType());
        var isOfUrl = TypeShape.Of(sequence).HasKeysOfUrl;
        object? previous = null;
        var index = 0;
        foreach (var item in CollectionReader.Enumerate(sequence))
        {
            var shown = CommandLines.IsSecretOption(previous) ? DumpValue.Masked(item) : item;
            yield return ValueOf(shown, index++, declared, isOfUrl);
            previous = item;
        }
    }

    public static IEnumerable<DumpValue> Of(DumpView view) =>
        view.Entries.Select(entry => DumpValue.Entry(entry.Name, entry.Value, typeof(object), view.HasKeysOfUrl));

    /// <summary>What a sequence of pairs declares their values to be.</summary>
    private static Type ValueTypeOf(Type sequence)
    {
        var pair = sequence.GetInterfaces()
            .Where(static each => TypeShape.NameOf(each) == "System.Collections.Generic.IEnumerable`1")
            .Select(static each => each.GenericTypeArguments[0])
            .FirstOrDefault(static item => TypeShape.NameOf(item) == "System.Collections.Generic.KeyValuePair`2");
        return pair?.GenericTypeArguments[1] ?? typeof(object);
    }

    private static DumpValue ValueOf(object? item, int index, Type declared, bool isOfUrl)
    {
        if (CollectionReader.AsPair(item) is { } pair)
            return DumpValue.Entry(ValueText.Of(pair.Key), pair.Value, declared, isOfUrl);
        if (CollectionReader.TryGetGroupKey(item, out var key))
            return DumpValue.Entry(ValueText.Of(key), item, typeof(object));

        var name = item is not null && CollectionReader.IsRow(item) ? $"[{ValueText.Of(index)}]" : null;
        return DumpValue.Entry(name, item, typeof(object));
    }
}
