using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>A reference to a member has its types as they are declared. This fills in the type arguments.</summary>
internal static class GenericTypes
{
    public static TypeReference TypeOf(FieldReference field) => In(field, field.FieldType);

    /// <summary>A type that is written in a member, or in a generic type, without its modifiers.</summary>
    public static TypeReference In(MemberReference member, TypeReference declared)
    {
        var type = ValueCode.WithoutModifiers(declared);
        if (!type.ContainsGenericParameter)
            return type;

        switch (type)
        {
            case GenericParameter parameter:
                var isOwn = member is TypeReference || parameter.Type == GenericParameterType.Method;
                var owner = isOwn ? member : member.DeclaringType;
                return owner is IGenericInstance given ? given.GenericArguments[parameter.Position] : type;
            case ByReferenceType reference:
                return new ByReferenceType(In(member, reference.ElementType));
            case ArrayType array:
                var filled = new ArrayType(In(member, array.ElementType));
                filled.Dimensions.Clear();
                foreach (var dimension in array.Dimensions)
                    filled.Dimensions.Add(dimension);
                return filled;
            case GenericInstanceType generic:
                var instance = new GenericInstanceType(generic.ElementType);
                foreach (var argument in generic.GenericArguments)
                    instance.GenericArguments.Add(In(member, argument));
                return instance;
            default:
                return type;
        }
    }

    /// <summary>How a type's own code names it.</summary>
    public static TypeReference Self(TypeDefinition type)
    {
        if (!type.HasGenericParameters)
            return type;

        var self = new GenericInstanceType(type);
        foreach (var parameter in type.GenericParameters)
            self.GenericArguments.Add(parameter);
        return self;
    }
}
