using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>What one instruction does to the evaluation stack, and where it may go next.</summary>
internal static class InstructionEffects
{
    public static Instruction[] Targets(this Instruction instruction) =>
        instruction.Operand is Instruction target ? [target] : instruction.Operand as Instruction[] ?? [];

    public static bool FallsThrough(this Instruction instruction) =>
        instruction.OpCode.FlowControl is not (FlowControl.Branch or FlowControl.Return or FlowControl.Throw);

    public static int PopCount(this Instruction instruction, MethodDefinition method)
    {
        if (instruction.OpCode.FlowControl == FlowControl.Call && instruction.Operand is IMethodSignature called)
        {
            var hasReceiver = called.HasThis && !called.ExplicitThis && instruction.OpCode != OpCodes.Newobj;
            var receivers = hasReceiver ? 1 : 0;
            var functionPointers = instruction.OpCode == OpCodes.Calli ? 1 : 0;
            return called.Parameters.Count + receivers + functionPointers;
        }

        return instruction.OpCode.StackBehaviourPop switch
        {
            StackBehaviour.Pop0 or StackBehaviour.PopAll => 0,
            StackBehaviour.Varpop => ValueCode.IsVoid(PlainMethod.ResultTypeOf(method)) ? 0 : 1,
            StackBehaviour.Pop1 or StackBehaviour.Popi or StackBehaviour.Popref => 1,
            StackBehaviour.Pop1_pop1 or StackBehaviour.Popi_pop1 or StackBehaviour.Popi_popi
                or StackBehaviour.Popi_popi8 or StackBehaviour.Popi_popr4 or StackBehaviour.Popi_popr8
                or StackBehaviour.Popref_pop1 or StackBehaviour.Popref_popi => 2,
            _ => 3,
        };
    }

    public static bool Pushes(this Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => false,
        StackBehaviour.Varpush => !ValueCode.IsVoid(((IMethodSignature)instruction.Operand).ReturnType),
        _ => true,
    };
}
