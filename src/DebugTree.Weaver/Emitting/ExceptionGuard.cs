using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Puts a whole body between two pieces of code, and ends its call if an exception leaves it.
/// <code>
/// before;
/// try
/// {
///     try { result = body; }
///     catch when (TracedCall.See(exception, call), locals, false) { }
/// }
/// fault { TracedCall.Unwind(call, mayCancel); }
/// after;
/// return result;
/// </code>
/// Catching and throwing again would run the body's <c>finally</c> blocks before a caller's filter.
/// </summary>
internal sealed class ExceptionGuard(BodyEditor body, RuntimeApi api, VariableDefinition call, TypeReference returns)
{
    /// <summary>Null if the body returns nothing.</summary>
    public VariableDefinition? Result { get; } =
        ValueCode.IsVoid(returns) ? null : body.AddLocal(ValueCode.WithoutModifiers(returns));

    /// <summary>Appends a filter that sees an exception and never matches, and its handler.</summary>
    /// <param name="locals">Shows the locals, if there are any.</param>
    /// <returns>The clause, which has no try block yet.</returns>
    public static ExceptionHandler AppendFilter(BodyEditor body, RuntimeApi api, Snippet call, Snippet? locals) =>
        AppendFilter(body, See(api, call, locals));

    public void Apply(Snippet before, Snippet after, bool mayCancel, Snippet? locals = null)
    {
        var unwind = Snippet.Load(call).Push(mayCancel).Call(api.Unwind);
        Apply(before, after, See(api, Snippet.Load(call), locals), unwind);
    }

    /// <param name="see">Takes the exception off the stack, in the filter.</param>
    /// <param name="unwind">Runs in the fault handler.</param>
    public void Apply(Snippet before, Snippet after, Snippet see, Snippet unwind)
    {
        if (Result is not null)
            after.Push(Snippet.Load(Result));
        after.Add(OpCodes.Ret);
        var exits = body.Body.Instructions.Where(static instruction => instruction.OpCode == OpCodes.Ret).ToList();
        foreach (var exit in exits)
            body.Replace(exit, StoreResult().Add(OpCodes.Leave, after.Instructions[0]));

        var start = before.Add(OpCodes.Nop).Instructions[^1];
        body.Prepend(before);

        var filter = AppendFilter(body, see);
        var fault = body.Append(unwind.Add(OpCodes.Endfinally));
        var end = body.Append(after);

        var handlers = body.Body.ExceptionHandlers;
        filter.TryStart = start;
        filter.TryEnd = filter.FilterStart;
        filter.HandlerEnd = fault;
        handlers.Add(filter);
        handlers.Add(new ExceptionHandler(ExceptionHandlerType.Fault)
        {
            TryStart = start,
            TryEnd = fault,
            HandlerStart = fault,
            HandlerEnd = end,
        });
    }

    private static Snippet See(RuntimeApi api, Snippet call, Snippet? locals)
    {
        var see = new Snippet().Push(call).Call(api.See);
        see.Instructions.AddRange(locals?.Instructions ?? []);
        return see;
    }

    private static ExceptionHandler AppendFilter(BodyEditor body, Snippet see) => new(ExceptionHandlerType.Filter)
    {
        FilterStart = body.Append(see.Push(false).Add(OpCodes.Endfilter)),
        HandlerStart = body.Append(new Snippet().Add(OpCodes.Pop).Add(OpCodes.Rethrow)),
    };

    private Snippet StoreResult() => Result is null ? new Snippet() : new Snippet().Add(OpCodes.Stloc, Result);
}
