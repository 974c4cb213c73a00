using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// A synchronous iterator. Its steps run in the consumer's context, so each switches the current branch and back.
/// <code>
/// MoveNext:  enumeration = Enumeration.Resume(this.call, mayOpen: true);
///            guarded { more = body; }
///            if (enumeration != null &amp;&amp; more) { enumeration.Show(this.current); enumeration.Pause(); }
///            if (enumeration != null &amp;&amp; !more) enumeration.Finish(wasStopped: false);
/// Dispose:   enumeration = Enumeration.Resume(this.call, mayOpen: false);
///            guarded { body; }
///            enumeration?.Finish(wasStopped: true);
/// </code>
/// </summary>
internal static class IteratorMethod
{
    /// <returns>Why the method is left as it is; null if it is traced.</returns>
    public static string? Trace(StateMachine machine, WeavingContext context)
    {
        var dispose = machine.Method("Dispose");
        if (dispose is null || IteratorParts.CurrentOf(machine) is null || machine.CreationsIn(machine.Stub).Count == 0)
            return StateMachine.UnknownShape;

        var field = IteratorParts.AddEnumerationField(machine, context);
        RewriteMoveNext(machine, context, field);
        RewriteDispose(dispose, context.Api, field);
        return null;
    }

    private static void RewriteMoveNext(StateMachine machine, WeavingContext context, FieldReference field)
    {
        var api = context.Api;
        using var body = new BodyEditor(machine.MoveNext);
        var local = body.AddLocal(api.Enumeration);
        var enumeration = Snippet.Load(local);
        var probes = BodyProbes.Add(machine.Stub, machine, body, context, enumeration);
        var guard = new ExceptionGuard(body, api, local, machine.MoveNext.ReturnType);
        var hasMore = Snippet.Load(guard.Result!);

        var ending = new Snippet().If(enumeration, then => then
            .If(hasMore, more => IteratorParts.Yield(more, machine, api, enumeration, probes))
            .Unless(hasMore, done => done.Push(enumeration).Push(false).Call(api.Finish)));
        guard.Apply(Resuming(api, field, local, mayOpen: true), ending, mayCancel: false, probes.Locals);
    }

    private static void RewriteDispose(MethodDefinition dispose, RuntimeApi api, FieldReference field)
    {
        using var body = new BodyEditor(dispose);
        var local = body.AddLocal(api.Enumeration);
        var enumeration = Snippet.Load(local);

        var ending = new Snippet().If(enumeration, then => then.Push(enumeration).Push(true).Call(api.Finish));
        var guard = new ExceptionGuard(body, api, local, dispose.ReturnType);
        guard.Apply(Resuming(api, field, local, mayOpen: false), ending, mayCancel: false);
    }

    private static Snippet Resuming(RuntimeApi api, FieldReference field, VariableDefinition local, bool mayOpen) =>
        Snippet.Load(field).Push(mayOpen).Call(api.Resume).Add(OpCodes.Stloc, local);
}
