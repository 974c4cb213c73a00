using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using DebuggingModes = System.Diagnostics.DebuggableAttribute.DebuggingModes;

namespace DebugTree.Weaver;

/// <summary>Changes a method's body, and on Dispose repairs its jumps, handlers, lines and scopes.</summary>
internal sealed class BodyEditor : IDisposable
{
    private const int HiddenLine = 0xFEEFEE;

    private readonly MethodDefinition _method;

    public BodyEditor(MethodDefinition method)
    {
        _method = method;

        // Short jumps may no longer reach.
        Body.SimplifyMacros();
    }

    public MethodBody Body => _method.Body;

    public VariableDefinition AddLocal(TypeReference type)
    {
        var local = new VariableDefinition(type);
        Body.Variables.Add(local);
        return local;
    }

    /// <summary>A loop that jumps to the old first instruction does not run this again.</summary>
    public void Prepend(Snippet code)
    {
        InsertAt(0, code.Instructions);
        var first = Body.Instructions[0];
        if (!TryRepeatFirstLine(first))
            HideFromDebugger(first, at: 0);
        _method.DebugInformation.Scope?.Start = new InstructionOffset(first);
    }

    /// <returns>The first of the new instructions.</returns>
    public Instruction Append(Snippet code)
    {
        var first = code.Instructions[0];
        foreach (var handler in Body.ExceptionHandlers)
            handler.HandlerEnd ??= first;

        InsertAt(Body.Instructions.Count, code.Instructions);
        HideFromDebugger(first, at: _method.DebugInformation.SequencePoints.Count);
        return first;
    }

    /// <summary>Whatever led to the instruction now leads to the code.</summary>
    public void InsertBefore(Instruction instruction, Snippet code) =>
        Replace(instruction, code.Add(instruction.OpCode, instruction.Operand));

    public void InsertAfter(Instruction instruction, Snippet code)
    {
        var next = Body.Instructions.IndexOf(instruction) + 1;
        InsertAt(next, code.Instructions);
    }

    /// <summary>Both of those, for the instruction at an index.</summary>
    public void Surround(int index, Snippet? before, Snippet? after)
    {
        if (after is not null)
            InsertAt(index + 1, after.Instructions);
        if (before is not { Instructions.Count: > 0 })
            return;

        var instruction = Body.Instructions[index];
        InsertAt(index + 1, before.Add(instruction.OpCode, instruction.Operand).Instructions);
        instruction.OpCode = OpCodes.Nop;
        instruction.Operand = null;
    }

    /// <summary>Changes the instruction in place, since a jump, a handler or a line may refer to it.</summary>
    public void Replace(Instruction instruction, Snippet code)
    {
        instruction.OpCode = OpCodes.Nop;
        instruction.Operand = null;
        InsertAfter(instruction, code);
    }

    public void Dispose() => ShortForms.Apply(Body);

    private void InsertAt(int index, List<Instruction> instructions)
    {
        for (var i = 0; i < instructions.Count; i++)
            Body.Instructions.Insert(index + i, instructions[i]);
    }

    private static bool IsOptimised(ModuleDefinition module) =>
        module.Assembly?.Find("System.Diagnostics.DebuggableAttribute") is not { ConstructorArguments: [var modes] }
        || ((DebuggingModes)(int)modes.Value & DebuggingModes.DisableOptimizations) == 0;

    // In optimised code a failed bounds or overflow check has offset 0, and a stack trace gives that one's line.
    private bool TryRepeatFirstLine(Instruction first)
    {
        var points = _method.DebugInformation.SequencePoints;
        if (points is not [{ Offset: 0, IsHidden: false } old, ..] || !IsOptimised(_method.Module))
            return false;

        points.Insert(0, new SequencePoint(first, old.Document)
        {
            StartLine = old.StartLine,
            StartColumn = old.StartColumn,
            EndLine = old.EndLine,
            EndColumn = old.EndColumn,
        });
        return true;
    }

    private void HideFromDebugger(Instruction instruction, int at)
    {
        var points = _method.DebugInformation.SequencePoints;
        if (points.Count == 0)
            return;

        var document = points[Math.Min(at, points.Count - 1)].Document;
        points.Insert(at, new SequencePoint(instruction, document) { StartLine = HiddenLine, EndLine = HiddenLine });
    }
}
