using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// An async iterator. <c>MoveNextAsync</c> and <c>DisposeAsync</c> both run its <c>MoveNext</c>, and each step ends at its promise.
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
    public static string? Trace(StateMachine machine, ModuleKit kit)
    {
        var promise = machine.Field("<>v__promiseOfValueOrEnd");
        var disposeMode = machine.Field("<>w__disposeMode");
        if (promise is null || disposeMode is null)
            return StateMachine.Unfamiliar;
        if (IteratorParts.CurrentOf(machine) is null || machine.CreationsIn(machine.Stub).Count == 0)
            return StateMachine.Unfamiliar;

        var steps = machine.CallsOn(promise, "SetResult");
        var yields = steps.FindAll(step => StateMachine.ReceiverOf(step, promise)!.Next.OpCode == OpCodes.Ldc_I4_1);
        var ends = steps.FindAll(step => StateMachine.ReceiverOf(step, promise)!.Next.OpCode == OpCodes.Ldc_I4_0);
        if (yields.Count + ends.Count != steps.Count)
            return StateMachine.Unfamiliar;

        var api = kit.Api;
        var pass = Snippet.Load(IteratorParts.AddPasses(machine, kit));
        using var body = new BodyEditor(machine.MoveNext);
        foreach (var step in yields)
            body.InsertBefore(step, new Snippet().If(pass, then => IteratorParts.Yield(then, machine, api, pass)));
        foreach (var step in ends)
        {
            var isDisposing = Snippet.Load(machine.Own(disposeMode));
            body.InsertBefore(step, new Snippet().If(pass, then => then.Push(pass).Push(isDisposing).Call(api.Finish)));
        }

        foreach (var failure in machine.CallsOn(promise, "SetException"))
            body.InsertBefore(failure, new Snippet().Add(OpCodes.Dup).Push(pass).Push(true).Call(api.Throw));

        body.Prepend(new Snippet().Push(pass).Push(true).Call(api.Resume).Add(OpCodes.Pop));
        return null;
    }
}
