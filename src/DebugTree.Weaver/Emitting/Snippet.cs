using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>A few instructions that are yet to be put into a body.</summary>
internal sealed class Snippet
{
    public List<Instruction> Instructions { get; } = [];

    public static Snippet Load(VariableDefinition local) => new Snippet().Add(OpCodes.Ldloc, local);

    public static Snippet Load(ParameterDefinition parameter) => new Snippet().Add(OpCodes.Ldarg, parameter);

    /// <summary>A field of <c>this</c>.</summary>
    public static Snippet Load(FieldReference field) => new Snippet().Add(OpCodes.Ldarg_0).Add(OpCodes.Ldfld, field);

    public Snippet Add(OpCode code, object? operand = null)
    {
        var instruction = Instruction.Create(OpCodes.Nop);
        instruction.OpCode = code;
        instruction.Operand = operand;
        Instructions.Add(instruction);
        return this;
    }

    /// <summary>Adds a copy, so that one that loads a value can be used again. It must have no branch.</summary>
    public Snippet Push(Snippet value)
    {
        foreach (var instruction in value.Instructions)
            Add(instruction.OpCode, instruction.Operand);
        return this;
    }

    public Snippet Push(string? text) => text is null ? Add(OpCodes.Ldnull) : Add(OpCodes.Ldstr, text);

    public Snippet Push(int number) => Add(OpCodes.Ldc_I4, number);

    public Snippet Push(bool flag) => Push(flag ? 1 : 0);

    public Snippet Call(MethodReference method) => Add(method.HasThis ? OpCodes.Callvirt : OpCodes.Call, method);

    /// <summary><c>if (condition) { then }</c>, where null and false are alike.</summary>
    public Snippet If(Snippet condition, Action<Snippet> then) => Branch(condition, OpCodes.Brfalse, then);

    /// <summary><c>if (!condition) { then }</c></summary>
    public Snippet Unless(Snippet condition, Action<Snippet> then) => Branch(condition, OpCodes.Brtrue, then);

    private Snippet Branch(Snippet condition, OpCode skip, Action<Snippet> then)
    {
        var end = Instruction.Create(OpCodes.Nop);
        Push(condition).Add(skip, end);
        then(this);
        Instructions.Add(end);
        return this;
    }
}
