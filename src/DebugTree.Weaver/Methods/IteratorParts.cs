using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// What both kinds of iterator share: each enumerator gets its own <c>Enumeration</c>.
/// <code>
/// stub:           call = Begin(…); if (call != null) { call.Show(a); call.Keep(); }
///                 machine = new Machine(); machine.call = Enumeration.Of(call);
/// GetEnumerator:  enumerator = this or new Machine(); enumerator.call = Enumeration.Of(this.call);
/// </code>
/// </summary>
internal static class IteratorParts
{
    public static FieldDefinition? CurrentOf(StateMachine machine) => machine.Field("<>2__current", "$Current");

    /// <returns>How the machine's code names the new field.</returns>
    public static FieldReference AddEnumerationField(StateMachine machine, WeavingContext context)
    {
        var field = machine.AddField(context.Runtime.CallField, context.Api.Enumeration);
        RewriteStub(machine, context, field);

        var own = machine.Own(field);
        foreach (var method in machine.Type.Methods.Where(method => MakesEnumerator(machine, method)))
            RewriteGetEnumerator(method, context.Api, own);
        return own;
    }

    /// <summary><c>enumeration.Show(this.current); enumeration.Pause();</c></summary>
    public static void Yield(Snippet code, StateMachine machine, RuntimeApi api, Snippet enumeration, BodyProbes probes)
    {
        var current = CurrentOf(machine)!;
        probes.Yield(code);
        if (CallCode.ShowsResult(machine.Stub))
            new ValueCode(api, enumeration).Show(code, current.FieldType, Snippet.Load(machine.Own(current)));
        code.Push(enumeration).Call(api.Pause);
    }

    private static bool MakesEnumerator(StateMachine machine, MethodDefinition method) =>
        method.Name.EndsWith("Enumerator", StringComparison.Ordinal) && machine.CreationsIn(method).Count > 0;

    private static void RewriteStub(StateMachine machine, WeavingContext context, FieldDefinition field)
    {
        using var stub = new BodyEditor(machine.Stub);
        var call = stub.AddLocal(context.Api.Call);
        foreach (var creation in machine.CreationsIn(machine.Stub))
        {
            var callField = StateMachine.On(((MethodReference)creation.Operand).DeclaringType, field);
            var storeCall = new Snippet()
                .Add(OpCodes.Dup)
                .Push(Snippet.Load(call))
                .Call(context.Api.EnumerationOf)
                .Add(OpCodes.Stfld, callField);
            stub.InsertAfter(creation, storeCall);
        }

        stub.Prepend(new CallCode(machine.Stub, context, call).Beginning(context.Api.Keep));
    }

    // The field is also set when the machine returns itself, since it can be reused after it is disposed.
    private static void RewriteGetEnumerator(MethodDefinition method, RuntimeApi api, FieldReference field)
    {
        using var body = new BodyEditor(method);
        var exits = body.Body.Instructions.Where(static instruction => instruction.OpCode == OpCodes.Ret).ToList();
        foreach (var exit in exits)
        {
            body.InsertBefore(exit, new Snippet()
                .Add(OpCodes.Dup)
                .Add(OpCodes.Castclass, field.DeclaringType)
                .Push(Snippet.Load(field))
                .Call(api.EnumerationOf)
                .Add(OpCodes.Stfld, field));
        }
    }
}
