using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// An async method. Its task is never wrapped, so it keeps its identity and its timing.
/// <code>
/// stub:      call = Begin(…); if (call != null) { call.Show(a); call.Keep(); }
///            machine.call = call; machine.state = -1; builder.Start(ref machine);
/// MoveNext:  TracedCall.Continue(this.call);                    // opens the branch, the first time
///            …
///            TracedCall.Throw(exception, this.call, mayCancel); builder.SetException(exception);
///            if (this.call != null) { this.call.Show(result); this.call.Leave(); } builder.SetResult(result);
/// </code>
/// The builder gives the caller its context back, and each await carries the method's own.
/// </summary>
internal static class AsyncMethod
{
    /// <returns>Why the method is left as it is; null if it is traced.</returns>
    public static string? Trace(StateMachine machine, WeavingContext context)
    {
        var builder = machine.Field("<>t__builder", "$Builder");
        var firstState = machine.Stub.Body.Instructions.FirstOrDefault(SetsState);
        if (builder is null || firstState is null || machine.CallsOn(builder, "SetException").Count == 0)
            return StateMachine.UnknownShape;
        if (builder.FieldType.Namespace != "System.Runtime.CompilerServices")
            return "its task's builder is not the framework's, and may not keep the caller's context apart";

        var field = machine.AddField(context.Runtime.CallField, context.Api.Call);
        RewriteStub(machine, context, field, firstState);
        RewriteMoveNext(machine, context, Snippet.Load(machine.Own(field)), builder);
        return null;
    }

    /// <summary>The locals get a filter ahead of the catch that fails the task, which is the outermost.</summary>
    public static BodyProbes AddProbes(StateMachine machine, BodyEditor body, WeavingContext context, Snippet call)
    {
        var handlers = body.Body.ExceptionHandlers;
        var probes = BodyProbes.Add(machine.Stub, machine, body, context, call);
        if (probes.Locals is null || handlers is not [.., { HandlerType: ExceptionHandlerType.Catch } failure])
            return probes;

        var filter = ExceptionGuard.AppendFilter(body, context.Api, call, probes.Locals);
        filter.TryStart = failure.TryStart;
        filter.TryEnd = failure.TryEnd;
        handlers.Insert(handlers.Count - 1, filter);
        return probes;
    }

    private static bool SetsState(Instruction instruction) =>
        instruction.OpCode == OpCodes.Stfld && instruction.Operand is FieldReference { Name: "<>1__state" or "$State" };

    // At the first store of the state, the evaluation stack holds the machine and then the state.
    private static void RewriteStub(
        StateMachine machine, WeavingContext context, FieldDefinition field, Instruction firstState)
    {
        using var stub = new BodyEditor(machine.Stub);
        var call = stub.AddLocal(context.Api.Call);
        var state = stub.AddLocal(machine.Stub.Module.TypeSystem.Int32);
        var callField = StateMachine.On(((FieldReference)firstState.Operand).DeclaringType, field);
        stub.InsertBefore(firstState, new Snippet()
            .Add(OpCodes.Stloc, state)
            .Add(OpCodes.Dup)
            .Push(Snippet.Load(call))
            .Add(OpCodes.Stfld, callField)
            .Push(Snippet.Load(state)));
        stub.Prepend(new CallCode(machine.Stub, context, call).Beginning(context.Api.Keep));
    }

    private static void RewriteMoveNext(
        StateMachine machine, WeavingContext context, Snippet call, FieldDefinition builder)
    {
        using var body = new BodyEditor(machine.MoveNext);
        var api = context.Api;
        var probes = AddProbes(machine, body, context, call);
        var hasTask = !ValueCode.IsVoid(machine.Stub.ReturnType);
        foreach (var failure in machine.CallsOn(builder, "SetException"))
            body.InsertBefore(failure, new Snippet().Add(OpCodes.Dup).Push(call).Push(hasTask).Call(api.Throw));

        var resultType = (builder.FieldType as GenericInstanceType)?.GenericArguments[0];
        var result = resultType is not null && CallCode.ShowsResult(machine.Stub) ? body.AddLocal(resultType) : null;
        foreach (var success in machine.CallsOn(builder, "SetResult"))
            body.InsertBefore(success, Ending(api, call, result, probes));

        body.Prepend(new Snippet().Push(call).Call(api.Continue));
    }

    private static Snippet Ending(RuntimeApi api, Snippet call, VariableDefinition? result, BodyProbes probes)
    {
        var code = new Snippet();
        if (result is not null)
            code.Add(OpCodes.Dup).Add(OpCodes.Stloc, result);

        return code.If(call, then =>
        {
            probes.End(then);
            if (result is not null)
                new ValueCode(api, call).Show(then, result.VariableType, Snippet.Load(result));
            then.Push(call).Call(api.Leave);
        });
    }
}
