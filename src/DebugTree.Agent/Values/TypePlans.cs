using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>
/// Makes each type's plan from the core's facts about it, so that both ways of capturing show the same. A type that
/// has anything to do with secrets is left to the core.
/// </summary>
internal static class TypePlans
{
    private const int RecentCount = 4096;

    // Weak, so that a plugin's types can still be unloaded.
    private static readonly ConditionalWeakTable<Type, TypePlan> Known = [];
    private static readonly TypePlan?[] Recent = new TypePlan?[RecentCount];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TypePlan Of(object value)
    {
        var type = value.GetType();
        ref var recent = ref Recent[((uint)type.TypeHandle.Value * 0x9E3779B1) >> 20];
        var plan = recent;
        return ReferenceEquals(plan?.Type, type) ? plan! : Remember(type, ref recent);
    }

    /// <summary>For a field, an item or an argument that is declared with a type.</summary>
    public static TypePlan OfDeclared(Type type) =>
        type.IsValueType ? Known.GetValue(type, TryMake) : TypePlan.Reference;

    private static TypePlan Remember(Type type, ref TypePlan? recent)
    {
        var plan = Known.GetValue(type, TryMake);
        if (!type.IsCollectible)
            recent = plan;
        return plan;
    }

    private static TypePlan TryMake(Type type)
    {
        // Reflection may load an assembly, and so run the program's handlers.
        using var _ = TraceSuppression.Begin();
        try
        {
            return OfPrimitive(type) ?? Make(type) ?? new TypePlan(type, PlanKind.Captured);
        }
        catch (Exception)
        {
            // The core's capture meets the same error, and shows it in the value's place.
            return new TypePlan(type, PlanKind.Captured);
        }
    }

    private static TypePlan? OfPrimitive(Type type)
    {
        var (kind, size) = Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => (PlanKind.Boolean, 1),
            TypeCode.Char => (PlanKind.Character, 2),
            TypeCode.SByte => (PlanKind.Signed, 1),
            TypeCode.Int16 => (PlanKind.Signed, 2),
            TypeCode.Int32 => (PlanKind.Signed, 4),
            TypeCode.Int64 => (PlanKind.Signed, 8),
            TypeCode.Byte => (PlanKind.Unsigned, 1),
            TypeCode.UInt16 => (PlanKind.Unsigned, 2),
            TypeCode.UInt32 => (PlanKind.Unsigned, 4),
            TypeCode.UInt64 => (PlanKind.Unsigned, 8),
            _ => (PlanKind.Captured, 0),
        };
        if (size == 0)
            return null;
        if (type.IsEnum)
            return new TypePlan(type, PlanKind.Enum) { Size = size, EnumNames = new TypePlan.EnumName?[256] };
        return new TypePlan(type, kind) { Size = size };
    }

    private static TypePlan? Make(Type type)
    {
        if (type.IsSZArray)
            return OfItems(type, PlanKind.Array, type.GetElementType()!, []);
        if (Nullable.GetUnderlyingType(type) is not null)
            return OfNullable(type);
        if (type == typeof(CancellationToken))
            return new TypePlan(type, PlanKind.CancellationToken);

        var shape = TypeShape.OfType(type);
        var isWhole = shape.Kind is ValueKind.Scalar or ValueKind.Json || shape.View is not null;
        if (isWhole || shape.Secrets.HidesAll)
            return null;

        return shape.Kind switch
        {
            ValueKind.Collection or ValueKind.Dictionary => OfCollection(shape),
            ValueKind.Deferred or ValueKind.Tuple or ValueKind.Pair => new TypePlan(type, PlanKind.CapturedUnlessDeep),
            _ => type == typeof(DictionaryEntry) ? null : OfMembers(shape),
        };
    }

    private static TypePlan? OfNullable(Type type) =>
        FieldsOf(type, "hasValue", "value") is { } fields ? new(type, PlanKind.Nullable) { Members = fields } : null;

    private static TypePlan? OfCollection(TypeShape shape)
    {
        var isPlain = PlainCollections.IncludesAll(shape);
        if (isPlain == false)
            return new TypePlan(shape.Type, PlanKind.TypeName);

        var framework = TypeShape.FrameworkBaseOf(shape.Type);
        var isList = shape.Kind == ValueKind.Collection && TypeShape.NameOf(framework) == typeof(List<>).FullName;
        return isPlain == true && isList && FieldsOf(framework, "_items", "_size") is { } fields
            ? OfItems(shape.Type, PlanKind.List, framework.GenericTypeArguments[0], fields)
            : new TypePlan(shape.Type, PlanKind.CapturedUnlessDeep);
    }

    private static TypePlan? OfItems(Type type, PlanKind kind, Type item, TypePlan.Member[] fields) =>
        IsPointer(item) ? null : new TypePlan(type, kind) { Item = OfDeclared(item), Members = fields };

    private static TypePlan? OfMembers(TypeShape shape)
    {
        var all = shape.Display?.Holes
            ?? Array.ConvertAll(SmallObjects.MembersOf(shape), static member => new DisplayHole(member.Name, member));
        if (all.Length == 0)
            return new TypePlan(shape.Type, PlanKind.TypeName);

        var shown = all[..Math.Min(all.Length, CaptureLimits.Traced.Members)];
        var members = AllOrNone(Array.ConvertAll(shown, MemberOf));
        var keys = AllOrNone([.. shape.Secrets.Keys.Select(static key => MemberOf(key.Name, key.Storage))]);
        if (members is null || keys is null || shown.Any(hole => hole.IsHexadecimal || IsMasked(hole, shape)))
            return new TypePlan(shape.Type, PlanKind.CapturedUnlessDeep);

        return new TypePlan(shape.Type, PlanKind.Members)
        {
            Heading = shape.Kind == ValueKind.Anonymous ? "" : TypeNames.Of(shape.Type),
            Ending = shape.Display?.Ending,
            Members = members,
            HasMoreMembers = shown.Length < all.Length,
            Keys = Array.ConvertAll(keys, static key => key.Offset),
        };
    }

    private static bool IsMasked(DisplayHole hole, TypeShape shape) =>
        hole.IsLabelledSecret
        || new MemberMasking(owner: null, shape, FormatMode.Traced).Hides(hole.Member)
        || MemberMasking.Suspects(hole.Member, shape);

    private static TypePlan.Member? MemberOf(DisplayHole hole) =>
        MemberOf(hole.Before, hole.Member.Storage) is { } member
            ? member with { IsUnquoted = hole.IsUnquoted && member.Plan.Kind == PlanKind.Reference }
            : null;

    private static TypePlan.Member[]? FieldsOf(Type type, string first, string second) => AllOrNone(
        [MemberOf(first, MemberReader.FindField(type, first)), MemberOf(second, MemberReader.FindField(type, second))]);

    private static TypePlan.Member? MemberOf(string name, FieldInfo? field) =>
        FieldOffsets.Of(field) is { } offset && !IsPointer(field!.FieldType)
            ? new TypePlan.Member(name, offset, OfDeclared(field.FieldType))
            : null;

    private static TypePlan.Member[]? AllOrNone(TypePlan.Member?[] members) =>
        Array.IndexOf(members, null) < 0 ? (TypePlan.Member[])(object)members : null;

    private static bool IsPointer(Type type) => type.IsPointer || type.IsFunctionPointer || type.IsByRef;
}

/// <summary>Spares an argument the search for its type's plan.</summary>
internal static class TypePlans<T>
{
    public static readonly TypePlan Plan = TypePlans.OfDeclared(typeof(T));
}
