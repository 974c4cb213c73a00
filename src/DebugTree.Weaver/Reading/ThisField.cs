using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>A field or an auto-property that a type's methods can read from <c>this</c>.</summary>
/// <param name="Name">As the source has it.</param>
/// <param name="Owner">The type that declares it, with the type arguments that the reading type gives it.</param>
/// <param name="Getter">The compiler's own, where the field itself is private to a base type.</param>
internal sealed record ThisField(string Name, TypeReference Owner, FieldDefinition Field, MethodDefinition? Getter)
{
    /// <summary>As the reading type sees it.</summary>
    public TypeReference Type => GenericTypes.In(Owner, Field.FieldType);

    /// <summary>Those of the names that a method has. In a constructor they are not set yet.</summary>
    public static List<ThisField> In(MethodDefinition method, IReadOnlyList<string> names)
    {
        if (!method.HasThis || method.IsConstructor || MethodNames.IsClosure(method.DeclaringType))
            return [];
        return [.. names.Select(name => Find(method.DeclaringType, name)).OfType<ThisField>()];
    }

    /// <summary>Looks in the type, and in its base types of the same assembly.</summary>
    public static ThisField? Find(TypeDefinition type, string name)
    {
        string[] spellings = [name, $"<{name}>k__BackingField", $"<{name}>P"];
        var owner = GenericTypes.Self(type);
        while (owner.GetElementType() is TypeDefinition definition)
        {
            var property = definition.Properties.FirstOrDefault(each => each.Name == name);
            var field = definition.Fields.FirstOrDefault(each => !each.IsStatic && spellings.Contains(each.Name));
            if (field is not null && (definition == type || !field.IsPrivate))
                return new ThisField(name, owner, field, Getter: null);
            if (field is not null && property?.GetMethod is { } getter && IsPlain(getter))
                return new ThisField(name, owner, field, getter);
            if (property is not null || definition.BaseType is null)
                break;

            owner = GenericTypes.In(owner, definition.BaseType);
        }

        return null;
    }

    /// <summary>Whether it has the attribute, or a property or a constructor's parameter of its name has.</summary>
    public bool Has(Func<ICustomAttributeProvider, bool> attribute)
    {
        var type = Field.DeclaringType;
        var parameters = type.Methods
            .Where(static each => each.IsConstructor)
            .SelectMany(static each => each.Parameters);
        return attribute(Field)
            || type.Properties.Any(property => IsAlike(property.Name) && attribute(property))
            || parameters.Any(parameter => IsAlike(parameter.Name) && attribute(parameter));
    }

    private static bool IsPlain(MethodDefinition getter) =>
        !getter.IsPrivate && (!getter.IsVirtual || getter.IsFinal) && getter.Has(Attributes.CompilerGenerated);

    private bool IsAlike(string name)
    {
        var plain = Name.StartsWith("m_", StringComparison.Ordinal) ? Name[2..] : Name.TrimStart('_');
        return name.Equals(plain, StringComparison.OrdinalIgnoreCase);
    }
}
