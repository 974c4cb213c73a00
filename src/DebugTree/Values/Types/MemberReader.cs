using System.Reflection;

namespace DebugTree.Values;

/// <summary>Finds and reads members. Trimming may have removed any of them.</summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "A missing member has a fallback.")]
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "A missing member has a fallback.")]
internal static class MemberReader
{
    public const BindingFlags Declared = AllPublic | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private const BindingFlags AllPublic = BindingFlags.Instance | BindingFlags.Public;
    private const string Classification = "Microsoft.Extensions.Compliance.Classification.";

    /// <summary>Public readable properties, then public fields.</summary>
    public static IEnumerable<FieldOrProperty> Public(Type type)
    {
        var readable = type.GetProperties(AllPublic).Where(IsReadable);
        var properties = readable.Select(static property => new FieldOrProperty(property, StorageOf(property)));
        var fields = type.GetFields(AllPublic).Select(static field => new FieldOrProperty(field, field));
        return properties.Concat(fields).Where(CanBeBoxed);
    }

    public static FieldOrProperty[] Stored(Type type) => [.. Public(type).Where(static member => member.IsStored)];

    /// <summary>Members in source order, as far as the fields show it, with a base type's first.</summary>
    public static FieldOrProperty[] Printed(Type type) =>
        [.. TypeShape.Lineage(type).Reverse().SelectMany(DeclaredBy).Where(CanBeBoxed)];

    /// <summary>The fields that no public member stands for, under the names that their source has.</summary>
    public static IEnumerable<FieldOrProperty> Private(Type type)
    {
        var shown = new HashSet<string>(Stored(type).Select(static member => member.Name));
        return TypeShape.Lineage(type).Reverse()
            .SelectMany(static each => each.GetFields(Declared))
            .Where(static field => !field.IsPublic)
            .Select(static field => new FieldOrProperty(field, field, SourceName(field.Name)))
            .Where(member => !shown.Contains(member.Name) && CanBeBoxed(member));
    }

    /// <summary>A public property of a type that is known only by its name.</summary>
    public static object? Get(object owner, string property) => owner.GetType().GetProperty(property)?.GetValue(owner);

    public static FieldInfo? FindField(Type type, string name) => type.GetField(name, Declared);

    /// <summary>Reads a field, or runs a getter or a method. What that throws becomes the value's text.</summary>
    public static object? Read(MemberInfo member, object owner)
    {
        var value = TryRead(member, owner);
        return value is Failure failure ? failure.Text : value;
    }

    /// <summary>The same, but what it throws becomes a <see cref="Failure"/>.</summary>
    public static object? TryRead(MemberInfo member, object owner)
    {
        try
        {
            return member switch
            {
                FieldInfo field => field.GetValue(owner),
                PropertyInfo property => property.GetValue(owner),
                _ => ((MethodInfo)member).Invoke(owner, null),
            };
        }
        catch (Exception error)
        {
            var thrown = error is TargetInvocationException { InnerException: { } cause } ? cause : error;
            return new Failure(ValueText.Threw(thrown));
        }
    }

    /// <summary>Whether it, or a record's parameter for it, has a data classification attribute.</summary>
    public static bool IsClassified(MemberInfo member)
    {
        var name = SourceName(member.Name);
        var owner = member.DeclaringType!;
        var parameters = owner.GetConstructors()
            .SelectMany(static constructor => constructor.GetParameters())
            .Where(parameter => parameter.Name == name);
        var namesakes = TypeShape.Lineage(owner).SelectMany(type => type.GetMember(name, Declared)).Append(member);
        return namesakes.SelectMany(static each => each.CustomAttributes)
            .Concat(parameters.SelectMany(static parameter => parameter.CustomAttributes))
            .Any(static attribute => Classifies(attribute.AttributeType));
    }

    public static bool Classifies(Type attribute) =>
        attribute.FullName != Classification + "NoDataClassificationAttribute"
        && TypeShape.Lineage(attribute)
            .Any(static type => type.FullName == Classification + "DataClassificationAttribute");

    private static List<FieldOrProperty> DeclaredBy(Type type)
    {
        var members = new List<FieldOrProperty>();
        var fields = new Queue<FieldInfo>(type.GetFields(Declared));
        foreach (var property in type.GetProperties(Declared).Where(IsReadable))
        {
            var storage = StorageOf(property);
            while (storage is not null && fields.Contains(storage))
                AddIfPublic(members, fields.Dequeue());

            // An override is shown where it was first declared, and through its getter.
            var getter = property.GetGetMethod()!;
            if (getter.GetBaseDefinition().DeclaringType == type)
                members.Add(new FieldOrProperty(property, getter.IsVirtual && !getter.IsFinal ? null : storage));
        }

        while (fields.Count > 0)
            AddIfPublic(members, fields.Dequeue());
        return members;
    }

    private static void AddIfPublic(List<FieldOrProperty> members, FieldInfo field)
    {
        if (field.IsPublic)
            members.Add(new FieldOrProperty(field, field));
    }

    private static bool IsReadable(PropertyInfo property) =>
        property.GetGetMethod() is not null && property.GetIndexParameters().Length == 0;

    public static bool CanBeBoxed(FieldOrProperty member) => !member.Type.IsPointer && !IsRefStruct(member.Type);

    private static bool IsRefStruct(Type type) =>
        type.CustomAttributes.Any(static attribute => attribute.AttributeType.Name == "IsByRefLikeAttribute");

    /// <summary>An auto-property's field; null for any other property.</summary>
    public static FieldInfo? StorageOf(PropertyInfo property)
    {
        var owner = property.DeclaringType!;
        if (FindField(owner, $"<{property.Name}>i__Field") is { } ofAnonymous)
            return ofAnonymous;

        // A getter that is written by hand, with the field keyword, may do more than read it.
        return TypeShape.IsCompilerGenerated(property.GetMethod)
            ? FindField(owner, $"<{property.Name}>k__BackingField")
            : null;
    }

    /// <summary>The fields of auto-properties and of a primary constructor's parameters have a name inside.</summary>
    public static string SourceName(string field)
    {
        if (field is not ['<', ..])
            return field;

        var end = field.IndexOf('>');
        return end > 1 ? field.Substring(1, end - 1) : field;
    }

    /// <summary>Stands for the value of a member that threw.</summary>
    internal sealed record Failure(string Text);
}
