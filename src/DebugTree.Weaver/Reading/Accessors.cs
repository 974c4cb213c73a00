using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>
/// Properties and their accessors. An extension property is declared in a nested type, and its accessors are plain
/// static methods.
/// </summary>
internal static class Accessors
{
    public static bool IsAccessor(MethodDefinition method) =>
        method.IsAddOn || method.IsRemoveOn || PropertyOf(method) is not null;

    public static PropertyDefinition? PropertyOf(MethodDefinition method)
    {
        var properties = method.DeclaringType.Properties;
        if (method.IsGetter || method.IsSetter)
            return properties.FirstOrDefault(each => each.GetMethod == method || each.SetMethod == method);
        if (!method.IsStatic || method.Name.Split('_') is not ["get" or "set", _, ..])
            return null;

        var name = method.Name;
        var extensions = ExtensionsIn(method.DeclaringType);
        return extensions.FirstOrDefault(each => each.GetMethod?.Name == name || each.SetMethod?.Name == name);
    }

    /// <summary>The names of a type's properties and events.</summary>
    public static IEnumerable<string> OwnersIn(TypeDefinition type) =>
        type.Properties.Concat(ExtensionsIn(type)).Concat<MemberReference>(type.Events).Select(each => each.Name);

    private static IEnumerable<PropertyDefinition> ExtensionsIn(TypeDefinition type) =>
        type.NestedTypes.Where(static nested => nested.IsSpecialName).SelectMany(static nested => nested.Properties);
}
