using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>What a run changes besides traced methods.</summary>
internal static class AgentCalls
{
    /// <summary>Starts each constructor with <c>providers = LoggerFactoryHooks.AddProvider(providers);</c></summary>
    /// <returns>How many there are.</returns>
    public static int AddProvider(ModuleDefinition module, RuntimeApi api)
    {
        var types = module.TypeSystem;
        var hook = api.OfAgent("LoggerFactoryHooks", "AddProvider", types.Object, types.Object);
        var factory = module.GetType("Microsoft.Extensions.Logging.LoggerFactory");
        var constructors = factory?.Methods.Where(TakesProviders).ToList() ?? [];
        foreach (var constructor in constructors)
        {
            using var body = new BodyEditor(constructor);
            var providers = constructor.Parameters[0];
            var replacement = Snippet.Load(providers).Call(hook).Add(OpCodes.Castclass, providers.ParameterType);
            body.Prepend(replacement.Add(OpCodes.Starg, providers));
        }

        return constructors.Count;
    }

    private static bool TakesProviders(MethodDefinition method) =>
        method.IsConstructor && method.Parameters is [{ Name: "providers" }, ..];
}
