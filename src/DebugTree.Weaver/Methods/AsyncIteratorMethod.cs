using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// An async iterator. <c>MoveNextAsync</c> and <c>DisposeAsync</c> both run its <c>MoveNext</c>, and each step ends at
/// its promise.
/// <code>
/// MoveNext:  Enumeration.Resume(this.call, mayOpen: true);      // does nothing after an await
///            …
///            if (this.call != null) { this.call.Show(this.current); this.call.Pause(); } promise.SetResult(true);
///            this.call?.Finish(this.disposeMode); promise.SetResult(false);
///            TracedCall.Throw(exception, this.call, mayCancel: true); promise.SetException(exception);
/// </code>
/// </summary>
internal static class AsyncIteratorMethod
{
    /// <returns>Why the method is left as it is; null if it is traced.</returns>
    public static string? Trace(StateMachine machine, WeavingContext context)
    {
        var promise = machine.Field("<>v__promiseOfValueOrEnd");
        var disposeMode = machine.Field("<>w__disposeMode");
        if (promise is null || disposeMode is null)
            return StateMachine.UnknownShape;
        if (IteratorParts.CurrentOf(machine) is null || machine.CreationsIn(machine.Stub).Count == 0)
            return StateMachine.UnknownShape;

        var steps = machine.CallsOn(promise, "SetResult");
        var yields = steps.FindAll(step => StateMachine.ReceiverOf(step, promise)!.Next.OpCode == OpCodes.Ldc_I4_1);
        var ends = steps.FindAll(step => StateMachine.ReceiverOf(step, promise)!.Next.OpCode == OpCodes.Ldc_I4_0);
        if (yields.Count + ends.Count != steps.Count)
            return StateMachine.UnknownShape;

        var api = context.Api;
        var enumeration = Snippet.Load(IteratorParts.AddEnumerationField(machine, context));
        using var body = new BodyEditor(machine.MoveNext);
        var probes = AsyncMethod.AddProbes(machine, body, context, enumeration);
        foreach (var step in yields)
            body.InsertBefore(step, IfRecorded(then => IteratorParts.Yield(then, machine, api, enumeration, probes)));
        foreach (var step in ends)
        {
            var isDisposing = Snippet.Load(machine.Own(disposeMode));
            body.InsertBefore(step, IfRecorded(then => then.Push(enumeration).Push(isDisposing).Call(api.Finish)));
        }

        foreach (var failure in machine.CallsOn(promise, "SetException"))
            body.InsertBefore(failure, new Snippet().Add(OpCodes.Dup).Push(enumeration).Push(true).Call(api.Throw));

        body.Prepend(new Snippet().Push(enumeration).Push(true).Call(api.Resume).Add(OpCodes.Pop));
        return null;

        Snippet IfRecorded(Action<Snippet> then) => new Snippet().If(enumeration, then);
    }
}
