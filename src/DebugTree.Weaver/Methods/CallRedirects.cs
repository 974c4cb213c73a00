using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// The framework's methods that the agent replaces in a run. <c>assembly.Location</c> becomes
/// <c>OriginalAssemblies.LocationOf(assembly)</c>.
/// </summary>
internal static class CallRedirects
{
    /// <returns>How many calls it has changed.</returns>
    public static int Apply(ModuleDefinition module, RuntimeApi api)
    {
        if (!module.GetMemberReferences().OfType<MethodReference>().Any(static method => HookFor(method) is not null))
            return 0;

        var count = 0;
        var bodies = module.GetTypes().SelectMany(static type => type.Methods).Where(static method => method.HasBody);
        foreach (var instruction in bodies.SelectMany(static method => method.Body.Instructions))
        {
            if (CalledBy(instruction) is not { } called || HookFor(called) is not var (type, name))
                continue;

            var isCreation = instruction.OpCode == OpCodes.Newobj;
            TypeReference[] self = called.HasThis && !isCreation ? [called.DeclaringType] : [];
            var parameters = called.Parameters.Select(static each => each.ParameterType);
            var returns = isCreation ? called.DeclaringType : called.ReturnType;
            instruction.OpCode = OpCodes.Call;
            instruction.Operand = api.OfAgent(type, name, returns, [.. self, .. parameters]);
            count++;
        }

        return count;
    }

    // A plain call of a virtual method is an override's call of its base, which the hook would call again.
    private static MethodReference? CalledBy(Instruction instruction)
    {
        if (instruction.Operand is not MethodReference method || instruction.Previous?.OpCode == OpCodes.Constrained)
            return null;

        var usualCall = method.HasThis ? OpCodes.Callvirt : OpCodes.Call;
        return instruction.OpCode == usualCall || instruction.OpCode == OpCodes.Newobj ? method : null;
    }

    private static (string Type, string Name)? HookFor(MethodReference method) => NameOf(method) switch
    {
        ("System.Reflection", "Assembly", "get_Location") => ("OriginalAssemblies", "LocationOf"),
        ("System.Reflection", "Assembly", "get_CodeBase") => ("OriginalAssemblies", "CodeBaseOf"),
        ("System.Reflection", "Assembly", "GetReferencedAssemblies") => ("OriginalAssemblies", "ReferencesOf"),
        ("System.Reflection", "Module", "get_FullyQualifiedName") => ("OriginalAssemblies", "PathOf"),
        ("System", "AppDomain", "GetAssemblies") => ("OriginalAssemblies", "AssembliesIn"),
        ("System.Threading", "Thread", ".ctor") when method.Parameters.Count == 2 => ("ThreadHooks", "Create"),
        ("System.Diagnostics", "Process", "Start") when method.Parameters.Count <= 2 => ("ProcessHooks", "Start"),
        _ => null,
    };

    private static (string Namespace, string Type, string Name) NameOf(MethodReference method) =>
        (method.DeclaringType.Namespace, method.DeclaringType.Name, method.Name);
}
