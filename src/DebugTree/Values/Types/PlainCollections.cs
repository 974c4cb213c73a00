using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.Values;

/// <summary>
/// The collections that are known to hold their items themselves, so that going through one takes no lock and runs none
/// of the user's code.
/// </summary>
internal static class PlainCollections
{
    // Types whose items are in another object, which may be the user's, and the field that has it.
    private static readonly Dictionary<string, string> Wrappers = new()
    {
        ["System.Collections.ObjectModel.Collection`1"] = "items",
        ["System.Collections.ObjectModel.ReadOnlyCollection`1"] = "list",
        ["System.Collections.ObjectModel.ReadOnlyDictionary`2"] = "m_dictionary",
        ["System.Collections.ObjectModel.ReadOnlySet`1"] = "_set",
        ["System.Collections.Immutable.ImmutableArray`1"] = "array",
        ["System.ArraySegment`1"] = "_array",
        ["System.Memory`1"] = "_object",
        ["System.ReadOnlyMemory`1"] = "_object",
    };

    private static readonly ConditionalWeakTable<Type, CollectionInfo> Known = new();

    public static bool Includes(object collection)
    {
        var info = InfoOf(collection);
        if (info.Inner is null)
            return info.IsPlain;

        // An empty memory has nothing behind it, where a default array or segment throws.
        if (info.Inner.GetValue(collection) is not { } inner)
            return collection.GetType().Name is "Memory`1" or "ReadOnlyMemory`1";
        return inner is string || Includes(inner);
    }

    /// <summary>Whether all collections of a type are included; null if that depends on what each one wraps.</summary>
    public static bool? IncludesAll(TypeShape shape) => Inspect(shape) is { Inner: null } info ? info.IsPlain : null;

    /// <summary>Null for a concurrent collection, whose Count takes all its locks or walks its items.</summary>
    public static int? CountOf(object collection)
    {
        var info = InfoOf(collection);
        if (info.IsConcurrent)
            return null;

        // The structs are slices. The classes ask the collection that they wrap.
        var wrapped = collection is ValueType ? null : info.Inner?.GetValue(collection);
        return wrapped is null ? CollectionReader.FrameworkCountOf(collection) : CountOf(wrapped);
    }

    private static CollectionInfo InfoOf(object collection) =>
        Known.GetValue(collection.GetType(), _ => Inspect(TypeShape.Of(collection)));

    private static CollectionInfo Inspect(TypeShape shape)
    {
        if (shape.Type.IsArray || TypeShape.IsCompilerCollection(shape.Type))
            return new CollectionInfo(IsPlain: true);
        if (!shape.HasFrameworkEnumerator)
            return new CollectionInfo(IsPlain: false);

        foreach (var type in TypeShape.Lineage(shape.Type))
        {
            if (Wrappers.TryGetValue(TypeShape.NameOf(type) ?? "", out var field))
                return new CollectionInfo(IsPlain: false, MemberReader.FindField(type, field));
        }

        var framework = TypeShape.FrameworkBaseOf(shape.Type);
        var isPlain = HoldsItsItems(framework, isDerived: framework != shape.Type);
        return new CollectionInfo(isPlain, IsConcurrent: framework.Namespace == "System.Collections.Concurrent");
    }

    private static bool HoldsItsItems(Type type, bool isDerived) => type.Namespace switch
    {
        // A view of a sorted set asks the user's comparer, and WCF's collections lock an object that the user can lock
        // too.
        "System.Collections.Generic" =>
            type.Name != "TreeSubSet" && !type.Name.StartsWith("Synchronized", StringComparison.Ordinal),

        // Going through a queue, a bag or a blocking collection takes their locks.
        "System.Collections.Concurrent" => type.Name is "ConcurrentDictionary`2" or "ConcurrentStack`1",
        "System.Collections.Immutable" or "System.Collections.Frozen" => true,

        // Their members are virtual, and their nested types are wrappers.
        "System.Collections" =>
            !isDerived && !type.IsNested && type.Name is "ArrayList" or "Hashtable" or "Queue" or "Stack" or "BitArray",
        _ => false,
    };

    /// <summary>What is known of one collection type.</summary>
    private sealed record CollectionInfo(bool IsPlain, FieldInfo? Inner = null, bool IsConcurrent = false);
}
