using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>Tells data, whose first members are worth showing, from services and other large objects.</summary>
#if NET
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "A missing field is not shown.")]
#endif
internal static class SmallObjects
{
    private const int MaxFields = 12;
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<TypeShape, Member[]> Shown = new();

    /// <summary>None if the type's name is all that is shown.</summary>
    public static Member[] MembersOf(TypeShape shape) => Shown.GetValue(shape, Choose);

    private static Member[] Choose(TypeShape shape)
    {
        if (shape.Kind == ValueKind.Object && (TypeShape.IsFramework(shape.Type) || IsLargeOrService(shape.Type)))
            return [];
        if (ShownTypes.SequenceOf(shape.Type) is not null)
            return [];
        if (!Array.TrueForAll(shape.Stored, static member => FieldReader.CanRead(member.Storage!)))
            return [];

        var printed = shape.Printed.Select(static member => member.Name).ToList();
        return [.. shape.Stored.OrderBy(member => printed.IndexOf(member.Name))];
    }

    private static bool IsLargeOrService(Type type)
    {
        // With a base class of the framework's, such as a controller's, a stream's or an exception's, it is no plain data.
        var lineage = TypeShape.Lineage(type).Where(static each => each != typeof(object) && each != typeof(ValueType)).ToList();
        if (lineage.Exists(TypeShape.IsFramework) || type.Assembly == typeof(Tree).Assembly)
            return true;

        var fields = lineage.SelectMany(FieldsOf).ToList();
        return fields.Count > MaxFields || fields.Exists(IsDependency);
    }

    private static FieldInfo[] FieldsOf(Type type) => type.GetFields(Own);

    private static bool IsDependency(FieldInfo field)
    {
        var isShown = field.IsPublic || field.Name.EndsWith("k__BackingField", StringComparison.Ordinal);
        return !isShown && field.FieldType.IsInterface && !typeof(IEnumerable).IsAssignableFrom(field.FieldType);
    }
}
