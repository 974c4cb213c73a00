using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Makes the <see cref="HookedMethods"/> call the agent. Most get only the first line.
/// <code>
/// var call = LibraryHooks.Begin(hook, this, argument);
/// try
/// {
///     try { result = body; }
///     catch when (LibraryHooks.See(exception, call), false) { }
/// }
/// fault { LibraryHooks.Unwind(call); }
/// LibraryHooks.Return(call, result);
/// return result;
/// </code>
/// </summary>
internal static class LibraryHookCode
{
    private const string Hooks = "LibraryHooks";

    /// <returns>How many methods it has changed.</returns>
    public static int Apply(ModuleDefinition module, RuntimeApi api)
    {
        var count = 0;
        foreach (var method in module.GetTypes().SelectMany(static type => type.Methods))
        {
            if (!method.HasBody || HookedMethods.Of(method) is not { } hook)
                continue;

            using var body = new BodyEditor(method);
            var begin = Begin(method, hook, api);
            if (hook.ReportsEnd)
                Surround(method, body, begin, api);
            else
                body.Prepend(begin.Add(OpCodes.Pop));
            count++;
        }

        return count;
    }

    private static Snippet Begin(MethodDefinition method, MethodHook hook, RuntimeApi api)
    {
        var types = method.Module.TypeSystem;
        var code = new Snippet().Push((int)hook.Hook).Add(method.HasThis ? OpCodes.Ldarg_0 : OpCodes.Ldnull);
        var parameter = method.Parameters.FirstOrDefault(each => each.Name == hook.Parameter);
        if (parameter is null || !ProbeCode.CanBox(parameter.ParameterType))
            code.Add(OpCodes.Ldnull);
        else
            code.Push(Snippet.Load(parameter)).Add(OpCodes.Box, parameter.ParameterType);
        return code.Call(api.OfAgent(Hooks, "Begin", types.Object, types.Int32, types.Object, types.Object));
    }

    private static void Surround(MethodDefinition method, BodyEditor body, Snippet begin, RuntimeApi api)
    {
        var types = method.Module.TypeSystem;
        var call = body.AddLocal(types.Object);
        var see = api.OfAgent(Hooks, "See", types.Void, types.Object, types.Object);
        var unwind = Snippet.Load(call).Call(api.OfAgent(Hooks, "Unwind", types.Void, types.Object));
        var guard = new ExceptionGuard(body, api, call, PlainMethod.ResultTypeOf(method));

        var after = Snippet.Load(call);
        if (guard.Result is { VariableType: { IsValueType: false, IsGenericParameter: false } } result)
            after.Push(Snippet.Load(result));
        else
            after.Add(OpCodes.Ldnull);
        after.Call(api.OfAgent(Hooks, "Return", types.Void, types.Object, types.Object));
        guard.Apply(begin.Add(OpCodes.Stloc, call), after, Snippet.Load(call).Call(see), unwind);
    }
}
