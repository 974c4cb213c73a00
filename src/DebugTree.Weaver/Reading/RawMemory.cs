using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Code that works on raw memory passes references that point past the end of something, and never reads them.
/// Reading one could end the process.
/// </summary>
internal static class RawMemory
{
    public static bool IsUsedBy(ModuleDefinition module) =>
        module.Has("System.Security.UnverifiableCodeAttribute")
        || module.GetMemberReferences().Any(MakesRawReference)
        || AddsToReferences(module);

    /// <summary>Whether the method reads through a parameter before its first branch or call.</summary>
    public static bool IsSurelyRead(MethodDefinition method, ParameterDefinition parameter)
    {
        foreach (var instruction in method.Body.Instructions)
        {
            if (instruction.OpCode.FlowControl is not FlowControl.Next)
                return false;
            if (instruction.OpCode == OpCodes.Ldarg && instruction.Operand == parameter && Reads(instruction.Next))
                return true;
        }

        return false;
    }

    private static bool Reads(Instruction instruction)
    {
        var reader = instruction.OpCode == OpCodes.Dup ? instruction.Next : instruction;
        return reader.OpCode.Code is (>= Code.Ldind_I1 and <= Code.Ldind_Ref) or Code.Ldobj or Code.Ldfld;
    }

    private static bool MakesRawReference(MemberReference member) =>
        member is { DeclaringType.Name: "MemoryMarshal", Name: "GetReference" or "GetArrayDataReference" }
        or { DeclaringType.Name: "Unsafe", Name: "AddByteOffset" or "Subtract" or "SubtractByteOffset" };

    // The compiler's own helpers for spans of arguments call Unsafe.Add too, which does not count.
    private static bool AddsToReferences(ModuleDefinition module) =>
        module.GetMemberReferences().Any(IsUnsafeAdd)
        && module.GetTypes()
            .Where(static type => type.Name != "<PrivateImplementationDetails>")
            .SelectMany(static type => type.Methods)
            .Any(CallsUnsafeAdd);

    private static bool CallsUnsafeAdd(MethodDefinition method) =>
        method.HasBody && method.Body.Instructions.Any(static instruction => IsUnsafeAdd(instruction.Operand));

    private static bool IsUnsafeAdd(object? operand) =>
        operand is MethodReference { DeclaringType.Name: "Unsafe", Name: "Add" };
}
