using DebugTree.Tracing;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>Some instructions that run one after the other, and are part of one statement or of none.</summary>
internal readonly record struct InstructionRange(int Start, int End)
{
    public IEnumerable<int> Indexes => Enumerable.Range(Start, End - Start);

    public static IEnumerable<InstructionRange> In(MethodCode code)
    {
        var start = 0;
        for (var i = 1; i <= code.Length; i++)
        {
            var goesOn = i < code.Length && !code.Flow.IsBlockStart(i)
                && code.Symbols.StatementOf(i) == code.Symbols.StatementOf(i - 1);
            if (goesOn)
                continue;

            yield return new InstructionRange(start, i);
            start = i;
        }
    }

    /// <summary>Whether a node may be added to the tree while it runs.</summary>
    public StatementCalls CallsOf(ProbeCode probes) => Indexes.Max(index => CallsAt(probes, index));

    private static StatementCalls CallsAt(ProbeCode probes, int index)
    {
        var instruction = probes.Code[index];
        if (probes.Code.IsPlumbing(index))
            return StatementCalls.Nothing;
        if (instruction.Operand is MethodReference { DeclaringType.Namespace: "DebugTree" })
            return StatementCalls.Tree;

        var mayCall = instruction.Operand switch
        {
            FieldReference { Name: "<>2__current" } => true,
            FieldReference field => MayRunStaticConstructor(instruction, field),
            MethodReference called =>
                instruction.OpCode.FlowControl == FlowControl.Call && MayCall(probes, index, called),
            _ => instruction.OpCode == OpCodes.Calli,
        };
        return mayCall ? StatementCalls.Anything : StatementCalls.Nothing;
    }

    private static bool MayRunStaticConstructor(Instruction instruction, FieldReference field) =>
        instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda or Code.Stsfld
        && !field.DeclaringType.IsInSystemNamespace() && MemberNames.IsUsers(field.DeclaringType.Name);

    private static bool MayCall(ProbeCode probes, int index, MethodReference called)
    {
        var isConstrained = probes.Code[index].Previous?.OpCode == OpCodes.Constrained;
        if (called.DeclaringType.IsArray || called.DeclaringType.Scope != probes.Code.Method.Module)
            return isConstrained || !SelfContainedMethods.CallsNothingBack(called);

        // Most are accessors that only load or store a field.
        return called.Resolve() is not { HasBody: true } callee
            || callee.IsVirtual
            || probes.Context.Selected.ContainsKey(callee)
            || callee.Body.Instructions.Any(static each => each.OpCode.FlowControl == FlowControl.Call);
    }
}
