using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace DebugTree.Weaver;

/// <summary>
/// Gives a body's instructions their short forms. Cecil's own way measures the whole body again after each jump that it
/// shortens, which takes quadratic time, and probes bring many jumps.
/// </summary>
internal static class ShortForms
{
    private static readonly Dictionary<string, OpCode> ByName =
        typeof(OpCodes).GetFields()
            .Select(static field => (OpCode)field.GetValue(null)!)
            .ToDictionary(static code => code.Name);

    public static void Apply(MethodBody body)
    {
        var jumps = body.Instructions
            .Where(static each => each.OpCode.OperandType == OperandType.InlineBrTarget)
            .Select(static each => (Instruction: each, each.OpCode))
            .ToList();

        // Meanwhile each jump passes for another instruction of its size, so the offsets are those of long jumps.
        foreach (var (jump, _) in jumps)
            jump.OpCode = OpCodes.Ldc_R4;
        body.OptimizeMacros();

        // Shortening other jumps only brings a target nearer.
        foreach (var (jump, code) in jumps)
        {
            var distance = ((Instruction)jump.Operand).Offset - jump.Offset;
            jump.OpCode = distance is > -120 and < 120 ? ByName[code.Name + ".s"] : code;
        }
    }
}
