using DebugTree.Tracing;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Tells the agent while a static constructor runs.
/// <code>before = StaticConstructors.Enter(); …; StaticConstructors.Leave(before);</code>
/// </summary>
internal static class StaticConstructorProbes
{
    public static void Add(ProbeCode probes)
    {
        var code = probes.Code;
        var mayCall = new InstructionRange(0, code.Length).CallsOf(probes) != StatementCalls.Nothing;
        var startsLoop = Enumerable.Range(0, code.Length).SelectMany(code.TargetsOf).Contains(0);
        if (startsLoop || !(mayCall || probes.Context.Covers))
            return;

        var api = probes.Context.Api;
        var types = probes.Types;
        var before = probes.Local(types.Object, "before");
        var enter = new Snippet().Call(api.OfAgent("StaticConstructors", "Enter", types.Object))
            .Add(OpCodes.Stloc, before);
        probes.Before(0).Instructions.InsertRange(0, enter.Instructions);
        foreach (var exit in Enumerable.Range(0, code.Length).Where(index => code[index].OpCode == OpCodes.Ret))
            probes.Before(exit).Push(Snippet.Load(before))
                .Call(api.OfAgent("StaticConstructors", "Leave", types.Void, types.Object));
    }
}
