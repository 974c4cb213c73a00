using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>The collections that are known to hold their items themselves, so that going through one runs none of the user's code.</summary>
internal static class PlainCollections
{
    // Types whose items are in another object, which may be the user's, and the field that has it.
    private static readonly Dictionary<string, string> Wrappers = new()
    {
        ["System.Collections.ObjectModel.Collection`1"] = "items",
        ["System.Collections.ObjectModel.ReadOnlyCollection`1"] = "list",
        ["System.Collections.ObjectModel.ReadOnlyDictionary`2"] = "m_dictionary",
        ["System.Collections.Immutable.ImmutableArray`1"] = "array",
        ["System.ArraySegment`1"] = "_array",
        ["System.Memory`1"] = "_object",
        ["System.ReadOnlyMemory`1"] = "_object",
    };

    private static readonly ConditionalWeakTable<Type, Verdict> Verdicts = new();

    public static bool Includes(object collection)
    {
        var verdict = Verdicts.GetValue(collection.GetType(), _ => Judge(TypeShape.Of(collection)));
        if (verdict.Inner is null)
            return verdict.IsPlain;

        return verdict.Inner.GetValue(collection) is { } inner && (inner is string || Includes(inner));
    }

    private static Verdict Judge(TypeShape shape)
    {
        if (shape.Type.IsArray || shape.Type.Name.StartsWith("<>z__", StringComparison.Ordinal))
            return new Verdict(IsPlain: true);
        if (!shape.HasFrameworksEnumerator)
            return new Verdict(IsPlain: false);

        foreach (var type in TypeShape.Lineage(shape.Type))
        {
            if (Wrappers.TryGetValue(TypeShape.NameOf(type) ?? "", out var field))
                return new Verdict(IsPlain: false, Members.FindField(type, field));
        }

        var framework = TypeShape.Lineage(shape.Type).First(TypeShape.IsFramework);
        return new Verdict(HoldsItsItems(framework, isDerived: framework != shape.Type));
    }

    private static bool HoldsItsItems(Type type, bool isDerived) => type.Namespace switch
    {
        // A view of a sorted set asks the user's comparer, and taking a bag's items out holds up its other users.
        "System.Collections.Generic" => type.Name != "TreeSubSet",
        "System.Collections.Concurrent" => type.Name is "ConcurrentDictionary`2" or "ConcurrentQueue`1" or "ConcurrentStack`1",
        "System.Collections.Immutable" or "System.Collections.Frozen" => true,

        // Their members are virtual, and their nested types are wrappers.
        "System.Collections" => !isDerived && !type.IsNested && type.Name is "ArrayList" or "Hashtable" or "Queue" or "Stack" or "BitArray",
        _ => false,
    };

    private sealed record Verdict(bool IsPlain, System.Reflection.FieldInfo? Inner = null);
}
