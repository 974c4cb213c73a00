using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>
/// Whether a module's writable spans may point to uninitialised stack memory. Its own <c>stackalloc</c> is zeroed
/// unless it has <c>SkipLocalsInit</c>, but other code, such as the framework's, may pass it a buffer to fill.
/// </summary>
internal static class UninitializedSpans
{
    private const string SkipLocalsInit = "System.Runtime.CompilerServices.SkipLocalsInitAttribute";

    public static bool MayOccurIn(ModuleDefinition module)
    {
        var methods = module.GetTypes().SelectMany(static type => type.Methods).ToList();
        var owners =
            module.GetTypes().SelectMany(static type => type.Properties.Prepend<ICustomAttributeProvider>(type));
        if (owners.Concat(methods).Append(module).Any(static each => each.Has(SkipLocalsInit)))
            return true;

        var isLibrary = module.EntryPoint is null;
        return methods.Exists(method => TakesBuffer(method) && MayBeCalledFromOutside(method, isLibrary));
    }

    public static bool IsWritableSpan(TypeReference type) => type is { Namespace: "System", Name: "Span`1" };

    private static bool TakesBuffer(MethodDefinition method) =>
        method.Parameters.Any(static parameter => IsWritableSpan(parameter.ParameterType.GetElementType()));

    // Examples are TryFormat, Stream.Read and a lambda.
    private static bool MayBeCalledFromOutside(MethodDefinition method, bool isLibrary) =>
        method.IsVirtual || method.Name.Contains(">b__") || (isLibrary && !method.IsPrivate);
}
