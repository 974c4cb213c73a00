using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// The framework's methods that the agent stands for in a run. <c>assembly.Location</c> becomes
/// <c>Originals.LocationOf(assembly)</c>, and <c>Debug.Assert(x)</c> becomes <c>LastWords.Assert(x)</c>.
/// </summary>
internal static class Redirects
{
    /// <returns>How many calls it has changed.</returns>
    public static int Apply(ModuleDefinition module, RuntimeApi api)
    {
        if (!module.GetMemberReferences().OfType<MethodReference>().Any(static method => StandInFor(method) is not null))
            return 0;

        var count = 0;
        var bodies = module.GetTypes().SelectMany(static type => type.Methods).Where(static method => method.HasBody);
        foreach (var instruction in bodies.SelectMany(static method => method.Body.Instructions))
        {
            if (CalledBy(instruction) is not { } called || StandInFor(called) is not var (type, name))
                continue;

            TypeReference[] self = called.HasThis ? [called.DeclaringType] : [];
            var parameters = called.Parameters.Select(static each => each.ParameterType);
            instruction.OpCode = OpCodes.Call;
            instruction.Operand = api.OfAgent(type, name, called.ReturnType, [.. self, .. parameters]);
            count++;
        }

        return count;
    }

    // A plain call of a virtual method is an override's call of its base, which the stand-in would send back.
    private static MethodReference? CalledBy(Instruction instruction)
    {
        if (instruction.Operand is not MethodReference method || instruction.Previous?.OpCode == OpCodes.Constrained)
            return null;

        var usualCall = method.HasThis ? OpCodes.Callvirt : OpCodes.Call;
        return instruction.OpCode == usualCall ? method : null;
    }

    private static (string Type, string Name)? StandInFor(MethodReference method) => NameOf(method) switch
    {
        ("System.Reflection", "Assembly", "get_Location") => ("Originals", "LocationOf"),
        ("System.Reflection", "Assembly", "get_CodeBase") => ("Originals", "CodeBaseOf"),
        ("System.Reflection", "Assembly", "GetReferencedAssemblies") => ("Originals", "ReferencesOf"),
        ("System.Reflection", "Module", "get_FullyQualifiedName") => ("Originals", "PathOf"),
        ("System", "AppDomain", "GetAssemblies") => ("Originals", "AssembliesIn"),
        ("System", "Environment", "FailFast") => ("LastWords", "FailFast"),
        ("System.Diagnostics", "Debug", "Fail") => ("LastWords", "Fail"),
        ("System.Diagnostics", "Debug", "Assert") when IsUsualAssert(method) => ("LastWords", "Assert"),
        _ => null,
    };

    private static (string Namespace, string Type, string Name) NameOf(MethodReference method) =>
        (method.DeclaringType.Namespace, method.DeclaringType.Name, method.Name);

    private static bool IsUsualAssert(MethodReference method) =>
        method.Parameters is { Count: < 3 } or [_, _, { ParameterType.Name: "String" }];
}
