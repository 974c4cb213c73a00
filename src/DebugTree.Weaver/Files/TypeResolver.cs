using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Resolves a type to null if its assembly is absent or unreadable, as an optional dependency's is.</summary>
internal sealed class TypeResolver(IAssemblyResolver assemblies) : MetadataResolver(assemblies)
{
    public bool IsWriting { get; set; }

    public override TypeDefinition? Resolve(TypeReference type)
    {
        var definition = TryResolve(type);
        return definition is null && IsWriting ? PlaceholderEnum(type.Module) : definition;
    }

    // To write a constant, such as a default argument, Cecil looks up its enum's underlying type. Given object, it
    // takes the type of the constant's own value, which is the same.
    private static TypeDefinition PlaceholderEnum(ModuleDefinition module)
    {
        var types = module.TypeSystem;
        var baseType = new TypeReference("System", "Enum", module, types.CoreLibrary);
        var value = new FieldDefinition("value__", FieldAttributes.Public, types.Object);
        return new TypeDefinition("", "Absent", TypeAttributes.Sealed, baseType) { Fields = { value } };
    }

    private TypeDefinition? TryResolve(TypeReference type)
    {
        try
        {
            return base.Resolve(type);
        }
        catch (Exception error) when (error is IOException or BadImageFormatException)
        {
            return null;
        }
    }
}
