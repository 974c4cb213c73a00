using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>An instruction that assigns to something with a name.</summary>
/// <param name="Value">The top of the stack; null if the instruction writes through an address.</param>
internal sealed record StoreInstruction(int Index, Expression Target, StackValue? Value)
{
    /// <summary>For a property, its setter.</summary>
    public MethodReference? Setter { get; init; }

    /// <summary>Whether a callee makes the store, through a <c>ref</c> or an <c>out</c>.</summary>
    public bool IsByCallee { get; init; }
}

/// <summary>Finds a body's stores.</summary>
internal static class StoreFinder
{
    public static List<StoreInstruction> Find(MethodCode code) =>
    [
        .. Enumerable.Range(0, code.Length)
            .SelectMany(index => At(code, index))
            .Select(InInitializer)
            .Where(static store => store.Target.Kind is not (ExpressionKind.Container or ExpressionKind.New))
            .Where(store => !IsCleanUp(code, store) && !FillsCollectionExpression(store)),
    ];

    private static bool FillsCollectionExpression(StoreInstruction store) =>
        store.Target.Text.StartsWith("CollectionsMarshal.AsSpan(…)[", StringComparison.Ordinal);

    // An object initializer names only the member.
    private static StoreInstruction InInitializer(StoreInstruction store) =>
        store.Target is { Kind: ExpressionKind.New } target && target.Text.Split("(…).", 2) is [_, var member]
            ? store with { Target = target with { Text = member, Kind = ExpressionKind.Other } }
            : store;

    // A state machine clears a variable's field at the end of its scope, as hidden code or as the closing brace.
    private static bool IsCleanUp(MethodCode code, StoreInstruction store) =>
        store is { Target: { Scope: not null, IsInFrame: false }, Index: >= 2 and var index }
        && (code[index].OpCode == OpCodes.Initobj || code[index - 1].OpCode == OpCodes.Ldnull)
        && code[index - 2].Operand == code.Method.Body.ThisParameter
        && (code.Symbols.StartAt(index - 2) is not { IsHidden: false } point || MethodSymbols.WidthOf(point) == 1);

    private static IEnumerable<StoreInstruction> At(MethodCode code, int index)
    {
        var inputs = code.Stack.InputsOf(index);
        var names = code.Expressions;
        var operand = code[index].Operand;
        return code[index].OpCode.Code switch
        {
            Code.Stloc or Code.Starg => OfVariable(index, names.VariableAt(index), inputs[0]),
            Code.Stfld => Of(index, names.FieldAt(index), inputs[1]),
            Code.Stsfld => Of(index, Expressions.StaticOf((FieldReference)operand), inputs[0]),
            (>= Code.Stelem_I and <= Code.Stelem_Ref) or Code.Stelem_Any =>
                Of(index, names.ItemOf(inputs[0], [inputs[1]]), inputs[2]),
            (>= Code.Stind_Ref and <= Code.Stind_R8) or Code.Stind_I or Code.Stobj =>
                Of(index, Addressed(code, inputs[0]), inputs[1]),
            Code.Initobj => Of(index, Addressed(code, inputs[0]), value: null),
            Code.Call or Code.Callvirt or Code.Newobj => OfCall(code, index, (MethodReference)operand),
            _ => [],
        };
    }

    private static StoreInstruction[] Of(int index, Expression? target, StackValue? value) =>
        target is null ? [] : [new StoreInstruction(index, target, value)];

    // A ref local is given an address, and no value.
    private static StoreInstruction[] OfVariable(int index, Expression? variable, StackValue value) =>
        Of(index, variable, variable is { IsReference: true } ? null : value);

    /// <summary>What an address points to. A temporary is only a copy, and a pointer is no ref.</summary>
    private static Expression? Addressed(MethodCode code, StackValue address)
    {
        if (code.Expressions.Of(address) is not { Type: not (null or PointerType) } target)
            return null;

        var instruction = code[address.Producer];
        var isTemporary = code.Expressions.Temporaries.SlotAt(address.Producer) is not null;
        return instruction.OpCode.Code switch
        {
            Code.Ldloca or Code.Ldflda => isTemporary ? null : target,
            Code.Ldarga or Code.Ldsflda or Code.Ldelema => target,
            Code.Ldloc => ((VariableDefinition)instruction.Operand).VariableType.IsByReference ? target : null,
            Code.Ldarg => target.IsReference ? target : null,
            Code.Call or Code.Callvirt =>
                ReferenceFlow.IsReference(((MethodReference)instruction.Operand).ReturnType) ? target : null,
            _ => null,
        };
    }

    // The compiler's helpers reach the items of an inline array.
    private static bool OnlyTakesAddress(MethodReference method) =>
        method is { Name: "SkipInit", DeclaringType.Name: "Unsafe" }
            or { DeclaringType.Name: "<PrivateImplementationDetails>" };

    private static IEnumerable<StoreInstruction> OfCall(MethodCode code, int index, MethodReference method)
    {
        var inputs = code.Stack.InputsOf(index);
        if (code.IsPlumbing(index) || OnlyTakesAddress(method))
            return [];
        if (method.DeclaringType.IsArray && method.Name == "Set")
            return Of(index, code.Expressions.ItemOf(inputs[0], inputs.AsSpan(1..^1)), inputs[^1]);
        if (method.Name.StartsWith("set_", StringComparison.Ordinal) && method.HasParameters)
        {
            var type = method.Parameters[^1].ParameterType;
            var property = code.Expressions.PropertyOf(method, inputs.AsSpan(..^1), type);
            return Of(index, property, inputs[^1]).Select(store => store with { Setter = method });
        }

        // A struct is made in its place by a call of its constructor.
        var first = inputs.Length - method.Parameters.Count;
        var isInPlace = method.Name == ".ctor" && first == 1 && method.DeclaringType.IsValueType;
        var passed = method.Parameters
            .Where(static parameter => parameter.ParameterType.IsByReference)
            .Select(parameter => Addressed(code, inputs[first + parameter.Index]))
            .OfType<Expression>()
            .Select(target => new StoreInstruction(index, target, Value: null) { IsByCallee = true });
        return Of(index, isInPlace ? Addressed(code, inputs[0]) : null, value: null).Concat(passed);
    }
}
