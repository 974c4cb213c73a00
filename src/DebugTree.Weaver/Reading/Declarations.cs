using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>A method's other declarations: in the interfaces and base classes that it implements.</summary>
internal static class Declarations
{
    /// <summary>The method itself comes first. The framework's declarations are skipped.</summary>
    public static List<MethodDefinition> Of(MethodDefinition method)
    {
        var found = new List<MethodDefinition> { method };
        foreach (var implemented in method.Overrides)
            found.AddRange(Matching(implemented.DeclaringType, implemented.Name, method));
        if (!method.IsVirtual)
            return found;

        var owner = method.DeclaringType;
        var baseReferences = owner.BaseType?.SelfAndBases() ?? [];
        var bases = baseReferences.Select(static type => type.Resolve()).OfType<TypeDefinition>().ToList();
        var interfaces = bases.Prepend(owner)
            .SelectMany(static type => type.Interfaces)
            .Select(static each => each.InterfaceType);
        found.AddRange(interfaces.Concat(bases).SelectMany(type => Matching(type, method.Name, method)));
        return found;
    }

    private static IEnumerable<MethodDefinition> Matching(TypeReference type, string name, MethodDefinition method)
    {
        if (type.IsInSystemNamespace() || type.Resolve() is not { } definition)
            return [];

        var namesakes = definition.Methods.Where(declared => declared.IsVirtual && declared.Name == name);
        return namesakes.Where(declared => TakesTheSame(declared, method));
    }

    private static bool TakesTheSame(MethodDefinition declared, MethodDefinition method) =>
        declared.Parameters.Count == method.Parameters.Count
        && declared.Parameters.All(each => Fits(each.ParameterType, method.Parameters[each.Index].ParameterType));

    // A type parameter matches any type, which at worst hides an overload's value too.
    private static bool Fits(TypeReference declared, TypeReference actual) =>
        declared.ContainsGenericParameter || declared.FullName == actual.FullName;
}
