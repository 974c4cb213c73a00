using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>
/// A method that has its own body. It is rewritten in place, so that stack traces stay as they are.
/// <code>
/// call = Begin(…); if (call != null) { call.Show(a); call.Enter(); }
/// guarded { result = body; }
/// if (call != null) { call.After(0); call.ShowRef(ref a); call.Show(result); call.Leave(); }
/// return result;
/// </code>
/// One that the runtime makes async may end on another thread, so it is kept and started, and its body returns the
/// awaited type. One that returns a task ends with <c>call.LeaveWithTask(result)</c>.
/// </summary>
internal static class PlainMethod
{
    private const MethodImplAttributes RuntimeAsync = (MethodImplAttributes)0x2000;

    public static bool IsRuntimeAsync(MethodDefinition method) => (method.ImplAttributes & RuntimeAsync) != 0;

    /// <summary>What its body returns.</summary>
    public static TypeReference ResultTypeOf(MethodDefinition method) =>
        IsRuntimeAsync(method) ? AwaitedType(method) : method.ReturnType;

    /// <returns>Null, since every such method can be traced.</returns>
    public static string? Trace(MethodDefinition method, WeavingContext context)
    {
        using var body = new BodyEditor(method);
        var isAsync = IsRuntimeAsync(method);
        var call = body.AddLocal(context.Api.Call);
        var code = new CallCode(method, context, call);
        var beginning = isAsync
            ? code.Beginning(context.Api.Keep).Push(Snippet.Load(call)).Call(context.Api.Start)
            : code.Beginning(context.Api.Enter);
        var changed = new Snippet();
        code.ShowChanged(changed);

        var probes = BodyProbes.Add(method, machine: null, body, context, Snippet.Load(call));
        var guard = new ExceptionGuard(body, context.Api, call, ResultTypeOf(method));

        var ending = new Snippet().If(Snippet.Load(call), then =>
        {
            probes.End(then);
            then.Push(changed);
            if (!isAsync && IsTask(guard.Result?.VariableType))
            {
                code.LeaveWithTask(then, guard.Result!);
                return;
            }

            if (guard.Result is { } result)
                code.ShowResult(then, result);
            then.Push(Snippet.Load(call)).Call(context.Api.Leave);
        });
        guard.Apply(beginning, ending, mayCancel: isAsync, probes.Locals);
        return null;
    }

    private static bool IsTask(TypeReference? type) =>
        type is { Namespace: "System.Threading.Tasks", Name: "Task" or "Task`1" or "ValueTask" or "ValueTask`1" };

    private static TypeReference AwaitedType(MethodDefinition method) =>
        method.ReturnType is GenericInstanceType task ? task.GenericArguments[0] : method.Module.TypeSystem.Void;
}
