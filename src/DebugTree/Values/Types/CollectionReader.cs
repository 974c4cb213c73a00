using System.Collections;
using System.Collections.Specialized;
#if NET
using System.Runtime.CompilerServices;
#endif

namespace DebugTree.Values;

/// <summary>What is inside collections, pairs and tuples.</summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "A missing member has a fallback.")]
internal static class CollectionReader
{
    private const int MemoryPiece = 128;

    /// <summary>
    /// A collection's or a sequence's items. A dictionary's are pairs, and those of an array of several dimensions are
    /// its rows.
    /// </summary>
    public static IEnumerable<object?> Enumerate(object collection) =>
        EnumerateSnapshot(CollectionSnapshot.Of(collection));

    /// <summary>The same for what <see cref="CollectionSnapshot"/> gave.</summary>
    public static IEnumerable<object?> EnumerateSnapshot(object collection) => collection switch
    {
        Array { Rank: > 1 } array => new ArrayRow(array, []),
        IDictionary map => Entries(map),
        NameValueCollection names => NamedValues(names),
        IEnumerable items => items.Cast<object?>(),
        _ => OfMemory(collection),
    };

    public static int? CountOf(object collection) => collection switch
    {
        Array { Rank: > 1 } array => array.GetLength(0),
        ICollection items => items.Count,
        _ => (MemberReader.Get(collection, "Count") ?? MemberReader.Get(collection, "Length")) as int?,
    };

    /// <summary>The same, by the framework's own <c>Count</c>. Null if a subclass could override that.</summary>
    public static int? FrameworkCountOf(object collection)
    {
        var framework = TypeShape.FrameworkBaseOf(collection.GetType());
        if (framework == collection.GetType() || IsRow(collection))
            return CountOf(collection);

        var getter = framework.GetProperty("Count")?.GetGetMethod();
        return getter is null or { IsVirtual: true, IsFinal: false } ? null : getter.Invoke(collection, null) as int?;
    }

    public static bool IsRow(object value) => value is ArrayRow;

    /// <summary>Pairs are invariant in their value's type, so all but the usual ones take reflection.</summary>
    public static KeyValuePair<object?, object?>? AsPair(object? item) => item switch
    {
        null => null,
        KeyValuePair<string, object?> usual => new(usual.Key, usual.Value),
        KeyValuePair<string, string?> texts => new(texts.Key, texts.Value),
        DictionaryEntry entry => new(entry.Key, entry.Value),
        _ when TypeShape.Of(item).Kind == ValueKind.Pair => Read(item, "Key"),
        _ when item.GetType().FullName == "Newtonsoft.Json.Linq.JProperty" => Read(item, "Name"),
        _ => null,
    };

    /// <summary>A group's key, from GroupBy or a lookup.</summary>
    public static bool TryGetGroupKey(object? item, out object? key)
    {
        var interfaces = item is IEnumerable ? item.GetType().GetInterfaces() : [];
        var group = Array.Find(interfaces, static type => TypeShape.NameOf(type) == "System.Linq.IGrouping`2");
        key = group?.GetProperty("Key")?.GetValue(item);
        return group is not null;
    }

    public static IEnumerable<object?> EnumerateTuple(object tuple)
    {
#if NET
        var items = (ITuple)tuple;
        return Enumerable.Range(0, items.Length).Select(i => items[i]);
#else
        var members = MemberReader.Public(tuple.GetType());
        return members.SelectMany(
            member => member.Name == "Rest" ? EnumerateTuple(member.Read(tuple)!) : [member.Read(tuple)]);
#endif
    }

    private static IEnumerable<object?> NamedValues(NameValueCollection names) => Enumerable
        .Range(0, names.Count)
        .Select(i => (object?)new DictionaryEntry(names.GetKey(i) ?? "null", names.Get(i)));

    private static KeyValuePair<object?, object?>? Read(object pair, string keyName)
    {
        var type = pair.GetType();
        if (type.GetProperty(keyName) is not { } key || type.GetProperty("Value") is not { } value)
            return null;
        return new(key.GetValue(pair), value.GetValue(pair));
    }

    private static IEnumerable<object?> Entries(IDictionary map)
    {
        var entries = map.GetEnumerator();
        using var _ = entries as IDisposable;
        while (entries.MoveNext())
            yield return entries.Entry;
    }

    // A span cannot be boxed, so it is copied out, a piece at a time.
    private static IEnumerable<object?> OfMemory(object memory)
    {
        var slice = memory.GetType().GetMethod("Slice", [typeof(int), typeof(int)]);
        var toArray = memory.GetType().GetMethod("ToArray");
        if (slice is null || toArray is null || CountOf(memory) is not { } length)
        {
            yield return memory.ToString();
            yield break;
        }

        for (var start = 0; start < length; start += MemoryPiece)
        {
            var piece = slice.Invoke(memory, [start, Math.Min(MemoryPiece, length - start)]);
            foreach (var item in (Array)toArray.Invoke(piece, null)!)
                yield return item;
        }
    }

    /// <summary>The part of an array whose first indexes are given.</summary>
    private sealed class ArrayRow(Array array, int[] indexes) : IReadOnlyCollection<object?>
    {
        public int Count => array.GetLength(indexes.Length);

        public IEnumerator<object?> GetEnumerator()
        {
            for (var i = 0; i < Count; i++)
            {
                int[] longer = [.. indexes, array.GetLowerBound(indexes.Length) + i];
                yield return longer.Length == array.Rank ? array.GetValue(longer) : new ArrayRow(array, longer);
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
