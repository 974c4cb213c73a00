using System.Collections;
using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Nested dictionaries and lists as trees.</summary>
internal static class DataTrees
{
    public static IReadOnlyList<TreeNode> From(IEnumerable data)
    {
        var top = new Entry(null, data);
        return Trees.From(top, Label, Children, decorate: WithData, comparer: EqualityComparer<Entry>.Default).Children;
    }

    private static bool IsContainer(object? value) => value is IEnumerable and not string;

    private static string? Label(Entry entry)
    {
        if (IsContainer(entry.Value) && entry.Value is not ICollection { Count: 0 })
            return entry.Key;

        var value = entry.Value switch
        {
            IDictionary => "{}",
            "" => "\"\"",
            _ => ValueText.Of(entry.Value),
        };
        return entry.Key is null ? value : $"{entry.Key}: {value}";
    }

    private static IEnumerable<Entry>? Children(Entry entry)
    {
        if (!IsContainer(entry.Value))
            return null;

        var items = Keyed((IEnumerable)entry.Value!);
        return items.Select((item, index) => Child(entry, item.Key, item.Value, index));
    }

    private static Entry Child(Entry parent, object? key, object? value, int index)
    {
        // A sequence may run only once, so whether it has keys is noted on the way.
        parent.HasKeys |= key is not null;
        if (key is not null)
            return new Entry(ValueText.Of(key), value);

        // A dictionary that only names a container needs no level of its own.
        if (value is IDictionary { Count: 1 } map)
        {
            var only = Keyed(map).Single();
            if (IsContainer(only.Value))
                return new Entry(ValueText.Of(only.Key), only.Value);
        }

        return new Entry(IsContainer(value) ? DataNodes.Numbered(index) : null, value);
    }

    private static TreeNode WithData(Entry entry, TreeNode node)
    {
        var kind = KindOf(entry);
        if (kind is DataKind.Map or DataKind.List or DataKind.Null)
            return node with { Key = entry.Key, DataKind = kind };

        // The label has the value's text already, and a ToString is not to run twice.
        var valueStart = entry.Key is null ? 0 : entry.Key.Length + ": ".Length;
        var text = entry.Value as string ?? node.Label.Substring(valueStart);
        return node with { Key = entry.Key, Value = text, DataKind = kind };
    }

    private static DataKind KindOf(Entry entry) => entry.Value switch
    {
        null => DataKind.Null,
        Literal literal => literal.Kind,
        bool => DataKind.Boolean,
        string => DataKind.Text,
        IDictionary => DataKind.Map,
        IEnumerable => entry.HasKeys ? DataKind.Map : DataKind.List,
        sbyte or byte or short or ushort or int or uint or long or ulong or float or double or decimal => DataKind.Number,
        _ => DataKind.Text,
    };

    private static IEnumerable<(object? Key, object? Value)> Keyed(IEnumerable data) =>
        data.Cast<object?>().Select(KeyAndValue);

    private static (object? Key, object? Value) KeyAndValue(object? item) =>
        CollectionReader.AsPair(item) is { } pair ? (pair.Key ?? "null", pair.Value) : (null, item);

    /// <summary>Equal when they hold the same container, which is what makes a cycle.</summary>
    private sealed record Entry(string? Key, object? Value)
    {
        public bool HasKeys { get; set; }

        public bool Equals(Entry? other) => other is not null && ReferenceEquals(Value, other.Value);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Value!);
    }
}
