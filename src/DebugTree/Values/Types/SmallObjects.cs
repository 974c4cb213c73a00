using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.Values;

/// <summary>Tells data, whose first members are worth showing, from services and other large objects.</summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "A missing field is not shown.")]
internal static class SmallObjects
{
    private const int MaxFields = 12;

    // So few members nearly always fit, and Point3(X, Y, Z) would read badly with Z first.
    private const int MaxMembersInRecordOrder = 3;

    private static readonly ConditionalWeakTable<TypeShape, FieldOrProperty[]> Data = new();
    private static readonly ConditionalWeakTable<TypeShape, FieldOrProperty[]> Traced = new();
    private static readonly ConditionalWeakTable<TypeShape, FieldOrProperty[]> Detailed = new();

    /// <summary>The public fields and auto-properties of the user's own type, the most derived type's first.</summary>
    public static FieldOrProperty[] DataOf(TypeShape shape) => Data.GetValue(shape, ChooseData);

    /// <summary>The same for a traced call, or else its private fields. None if only the type is shown.</summary>
    public static FieldOrProperty[] MembersOf(TypeShape shape) =>
        Traced.GetValue(shape, static each => ChooseTraced(each, MaxFields));

    /// <summary>The same, however many fields it has.</summary>
    public static FieldOrProperty[] MembersAtAnySize(TypeShape shape) =>
        Detailed.GetValue(shape, static each => ChooseTraced(each, int.MaxValue));

    /// <summary>A base type's members would use up the text of every derived type. The sort is stable.</summary>
    public static FieldOrProperty[] DerivedFirst(IEnumerable<FieldOrProperty> members) =>
        [.. members.OrderByDescending(static member => TypeShape.Lineage(member.Info.DeclaringType!).Count())];

    private static FieldOrProperty[] ChooseData(TypeShape shape)
    {
        var isCompilerGenerated = shape.Kind is ValueKind.Record or ValueKind.Anonymous;
        if ((!isCompilerGenerated && TypeShape.IsFramework(shape.Type))
            || ShownTypes.SequenceOf(shape.Type) is not null)
            return [];

        var printed = shape.Printed.Select(static member => member.Name).ToList();
        var members = shape.Stored.OrderBy(member => printed.IndexOf(member.Name));
        var keepsOrder = isCompilerGenerated && shape.Stored.Length <= MaxMembersInRecordOrder;
        return keepsOrder ? [.. members] : DerivedFirst(members);
    }

    private static FieldOrProperty[] ChooseTraced(TypeShape shape, int maxFields)
    {
        var isData = shape.Kind == ValueKind.Object
            ? !IsLargeOrService(shape.Type, maxFields)
            : shape.Kind is ValueKind.Record or ValueKind.Anonymous;
        if (!isData || !Array.TrueForAll(shape.Stored, static member => member.CanPeek))
            return [];
        return shape.Stored.Length > 0 ? DataOf(shape) : PrivateFields.Of(shape.Type);
    }

    private static bool IsLargeOrService(Type type, int maxFields)
    {
        // With a base class of the framework's, such as a controller's, a stream's or an exception's, it is no plain
        // data.
        var lineage =
            TypeShape.Lineage(type).Where(static each => each != typeof(object) && each != typeof(ValueType)).ToList();
        if (lineage.Exists(TypeShape.IsFramework) || type.Assembly == typeof(Tree).Assembly)
            return true;

        var fields = lineage.SelectMany(FieldsOf).ToList();
        return fields.Count > maxFields || fields.Exists(IsDependency);
    }

    private static FieldInfo[] FieldsOf(Type type) => type.GetFields(MemberReader.Declared);

    private static bool IsDependency(FieldInfo field)
    {
        var isShown = field.IsPublic || field.Name.EndsWith("k__BackingField", StringComparison.Ordinal);
        return !isShown && field.FieldType.IsInterface && !typeof(IEnumerable).IsAssignableFrom(field.FieldType);
    }
}
