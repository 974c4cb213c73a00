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

    private static readonly ConditionalWeakTable<TypeShape, FieldOrProperty[]> Data = new();
    private static readonly ConditionalWeakTable<TypeShape, FieldOrProperty[]> Traced = new();

    /// <summary>The public fields and auto-properties of the user's own type, in the order of its source.</summary>
    public static FieldOrProperty[] DataOf(TypeShape shape) => Data.GetValue(shape, ChooseData);

    /// <summary>The same for a traced call. None if the type's name is all that is shown.</summary>
    public static FieldOrProperty[] MembersOf(TypeShape shape) => Traced.GetValue(shape, ChooseTraced);

    private static FieldOrProperty[] ChooseData(TypeShape shape)
    {
        var isCompilerGenerated = shape.Kind is ValueKind.Record or ValueKind.Anonymous;
        if ((!isCompilerGenerated && TypeShape.IsFramework(shape.Type))
            || ShownTypes.SequenceOf(shape.Type) is not null)
            return [];

        var printed = shape.Printed.Select(static member => member.Name).ToList();
        return [.. shape.Stored.OrderBy(member => printed.IndexOf(member.Name))];
    }

    private static FieldOrProperty[] ChooseTraced(TypeShape shape)
    {
        var isData = shape.Kind == ValueKind.Object
            ? !IsLargeOrService(shape.Type)
            : shape.Kind is ValueKind.Record or ValueKind.Anonymous;
        return isData && Array.TrueForAll(shape.Stored, static member => member.CanPeek) ? DataOf(shape) : [];
    }

    private static bool IsLargeOrService(Type type)
    {
        // With a base class of the framework's, such as a controller's, a stream's or an exception's, it is no plain
        // data.
        var lineage =
            TypeShape.Lineage(type).Where(static each => each != typeof(object) && each != typeof(ValueType)).ToList();
        if (lineage.Exists(TypeShape.IsFramework) || type.Assembly == typeof(Tree).Assembly)
            return true;

        var fields = lineage.SelectMany(FieldsOf).ToList();
        return fields.Count > MaxFields || fields.Exists(IsDependency);
    }

    private static FieldInfo[] FieldsOf(Type type) => type.GetFields(MemberReader.Declared);

    private static bool IsDependency(FieldInfo field)
    {
        var isShown = field.IsPublic || field.Name.EndsWith("k__BackingField", StringComparison.Ordinal);
        return !isShown && field.FieldType.IsInterface && !typeof(IEnumerable).IsAssignableFrom(field.FieldType);
    }
}
