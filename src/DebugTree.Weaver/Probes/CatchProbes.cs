using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Shows what the user's catch blocks get.
/// <code>catch (Exception error) { call?.Caught(error); … }</code>
/// </summary>
internal static class CatchProbes
{
    public static void Add(ProbeCode probes)
    {
        var code = probes.Code;
        foreach (var handler in code.Handlers.Where(static each => each.HandlerType <= ExceptionHandlerType.Filter))
        {
            var start = code.IndexOf(handler.HandlerStart);
            var block = code.Instructions[start..code.IndexOf(handler.HandlerEnd)];
            if (OnlyRethrows(block) || (code.Machine is not null && IsCompilers(handler, block)))
                continue;

            var before = probes.Before(start);
            probes.CallIfRecorded(before, probes.Api.Caught, probes.Copy(before, probes.Types.Object));
        }
    }

    // The exception then shows when it leaves the call.
    private static bool OnlyRethrows(Instruction[] block) =>
        Array.Exists(block, static each => each.OpCode == OpCodes.Rethrow)
        && !Array.Exists(block, each => each.OpCode == OpCodes.Leave && !block.Contains(each.Operand));

    // One fails the method's task. The other keeps the exception until a finally block with an await has run, and is
    // told from a user's bare catch by neither dropping it nor setting a flag.
    private static bool IsCompilers(ExceptionHandler handler, Instruction[] block) =>
        Array.Exists(block, static each => each.Operand is FieldReference { Name: "<>1__state" or "$State" })
        && Array.Exists(block, static each => each.Operand is MethodReference { Name: "SetException" })
        || (handler.CatchType?.FullName == "System.Object"
            && !Array.Exists(block, static each => each.OpCode.Code is Code.Pop or Code.Ldc_I4));
}
