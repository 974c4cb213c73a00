using System.Collections;
using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Nested dictionaries and lists as trees.</summary>
internal static class DataTrees
{
    public static IReadOnlyList<TreeNode> From(IEnumerable data)
    {
        var top = new DataMember(null, data);
        var comparer = EqualityComparer<DataMember>.Default;
        return Trees.From(top, Label, Children, decorate: WithData, comparer: comparer).Children;
    }

    private static bool IsContainer(object? value) => value is IEnumerable and not string;

    private static string? Label(DataMember member)
    {
        if (IsContainer(member.Value) && member.Value is not ICollection { Count: 0 })
            return member.Key;

        var value = member.Value switch
        {
            IDictionary => "{}",
            "" => "\"\"",
            _ => ValueText.Of(member.Value),
        };
        return member.Key is null ? value : $"{member.Key}: {value}";
    }

    private static IEnumerable<DataMember>? Children(DataMember member)
    {
        if (!IsContainer(member.Value))
            return null;

        var items = Keyed((IEnumerable)member.Value!);
        return items.Select((item, index) => Child(member, item.Key, item.Value, index));
    }

    private static DataMember Child(DataMember parent, object? key, object? value, int index)
    {
        // A sequence may be enumerable only once, so whether it has keys is recorded while it is read.
        parent.HasKeys |= key is not null;
        if (key is not null)
            return new DataMember(ValueText.Of(key), value);

        // A dictionary that only names a container needs no level of its own.
        if (value is IDictionary { Count: 1 } map)
        {
            var only = Keyed(map).Single();
            if (IsContainer(only.Value))
                return new DataMember(ValueText.Of(only.Key), only.Value);
        }

        return new DataMember(IsContainer(value) ? DataNodes.Numbered(index) : null, value);
    }

    private static TreeNode WithData(DataMember member, TreeNode node)
    {
        var kind = KindOf(member);
        if (kind is DataKind.Map or DataKind.List or DataKind.Null)
            return node with { Key = member.Key, DataKind = kind };

        // The label has the value's text already, and a ToString is not to run twice.
        var valueStart = member.Key is null ? 0 : member.Key.Length + ": ".Length;
        var text = member.Value as string ?? node.Label.Substring(valueStart);
        return node with { Key = member.Key, Value = text, DataKind = kind };
    }

    private static DataKind KindOf(DataMember member) => member.Value switch
    {
        null => DataKind.Null,
        Literal literal => literal.Kind,
        bool => DataKind.Boolean,
        string => DataKind.Text,
        IDictionary => DataKind.Map,
        IEnumerable => member.HasKeys ? DataKind.Map : DataKind.List,
        sbyte or byte or short or ushort or int or uint or long or ulong => DataKind.Number,
        float or double or decimal => DataKind.Number,
        _ => DataKind.Text,
    };

    private static IEnumerable<(object? Key, object? Value)> Keyed(IEnumerable data) =>
        data.Cast<object?>().Select(KeyAndValue);

    private static (object? Key, object? Value) KeyAndValue(object? item) =>
        CollectionReader.AsPair(item) is { } pair ? (pair.Key ?? "null", pair.Value) : (null, item);

    /// <summary>Compares by the container that it holds, so that a cycle is detected.</summary>
    private sealed record DataMember(string? Key, object? Value)
    {
        public bool HasKeys { get; set; }

        public bool Equals(DataMember? other) => other is not null && ReferenceEquals(Value, other.Value);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Value!);
    }
}
