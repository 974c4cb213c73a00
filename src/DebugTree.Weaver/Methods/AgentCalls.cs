using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>What a run changes besides traced methods.</summary>
internal static class AgentCalls
{
    /// <summary><c>assembly.Location</c> becomes <c>Originals.LocationOf(assembly)</c>.</summary>
    public static void RedirectLocations(ModuleDefinition module, RuntimeApi api)
    {
        if (!module.GetMemberReferences().Any(IsLocation))
            return;

        var locationOf = api.OfAgent("Originals", "LocationOf", module.TypeSystem.String, module.TypeSystem.Object);
        var bodies = module.GetTypes().SelectMany(static type => type.Methods).Where(static method => method.HasBody);
        foreach (var instruction in bodies.SelectMany(static method => method.Body.Instructions))
        {
            if (instruction.OpCode != OpCodes.Callvirt || !IsLocation(instruction.Operand) || instruction.Previous.OpCode == OpCodes.Constrained)
                continue;

            instruction.OpCode = OpCodes.Call;
            instruction.Operand = locationOf;
        }
    }

    /// <summary><c>LoggerFactory</c>'s constructors begin with <c>providers = Loggers.WithOurs(providers);</c></summary>
    /// <returns>How many there are.</returns>
    public static int AddProvider(ModuleDefinition module, RuntimeApi api)
    {
        var withOurs = api.OfAgent("Loggers", "WithOurs", module.TypeSystem.Object, module.TypeSystem.Object);
        var constructors = module.GetType("Microsoft.Extensions.Logging.LoggerFactory")?.Methods.Where(TakesProviders).ToList() ?? [];
        foreach (var constructor in constructors)
        {
            using var body = new BodyEditor(constructor);
            var providers = constructor.Parameters[0];
            body.Prepend(Snippet.Load(providers).Call(withOurs).Add(OpCodes.Castclass, providers.ParameterType).Add(OpCodes.Starg, providers));
        }

        return constructors.Count;
    }

    private static bool IsLocation(object member) => member is MethodReference { Name: "get_Location", DeclaringType.FullName: "System.Reflection.Assembly" };

    private static bool TakesProviders(MethodDefinition method) => method.IsConstructor && method.Parameters is [{ Name: "providers" }, ..];
}
