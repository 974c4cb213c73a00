using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Adds one body to a <see cref="ReferenceFlow"/>. It follows the evaluation stack, since a pointer becomes a reference
/// without any instruction. An entry is the place that a value came from, or null for an address that is always valid.
/// </summary>
internal sealed class ReferenceScanner(MethodDefinition method, ReferenceFlow flow)
{
    private readonly Dictionary<Instruction, List<object?>> _stacksAtTargets = [];
    private List<object?> _stack = [];

    public void Scan()
    {
        var instructions = method.Body.Instructions;
        var loopStarts = instructions
            .SelectMany(static each => each.Targets().Where(target => target.Offset <= each.Offset))
            .ToHashSet();
        foreach (var instruction in instructions)
        {
            if (_stacksAtTargets.Remove(instruction, out var other))
                _stack = instruction.Previous is { } last && last.FallsThrough() ? Merged(_stack, other) : other;

            // What a later jump brings is not known yet.
            if (loopStarts.Contains(instruction))
                _stack = _stack.ConvertAll(static object? (_) => ReferenceFlow.Unknown);

            Apply(instruction);
            foreach (var target in instruction.Targets())
                _stacksAtTargets[target] = Merged(_stack, _stacksAtTargets.GetValueOrDefault(target, _stack));
            if (!instruction.FallsThrough())
                _stack = [];
        }
    }

    private static bool IsCheckedItem(MethodReference callee) =>
        callee is { Name: "get_Item", DeclaringType: { Namespace: "System", Name: "Span`1" or "ReadOnlySpan`1" } };

    private List<object?> Merged(List<object?> first, List<object?> second) =>
        first.Count == second.Count ? [.. first.Zip(second, Either)] : [];

    private object? Either(object? first, object? second)
    {
        if (first == second)
            return first;

        var either = new object();
        flow.Add(first, either);
        flow.Add(second, either);
        return either;
    }

    private void Apply(Instruction instruction)
    {
        var code = instruction.OpCode.Code;
        switch (code)
        {
            case >= Code.Ldarg_0 and <= Code.Ldarg_3:
                Load(ArgumentAt(code - Code.Ldarg_0));
                break;
            case >= Code.Ldloc_0 and <= Code.Ldloc_3:
                Load(method.Body.Variables[code - Code.Ldloc_0]);
                break;
            case Code.Ldarg or Code.Ldarg_S or Code.Ldloc or Code.Ldloc_S:
                Load(instruction.Operand);
                break;
            case >= Code.Stloc_0 and <= Code.Stloc_3:
                Store(method.Body.Variables[code - Code.Stloc_0]);
                break;
            case Code.Starg or Code.Starg_S or Code.Stloc or Code.Stloc_S:
                Store(instruction.Operand);
                break;
            case Code.Dup:
                var top = Pop();
                _stack.AddRange([top, top]);
                break;
            case Code.Ldflda:
                var owner = Pop();
                var isOfClass = ((FieldReference)instruction.Operand).DeclaringType.Resolve() is { IsValueType: false };
                _stack.Add(isOfClass ? null : owner);
                break;
            case Code.Ldloca or Code.Ldloca_S or Code.Ldarga or Code.Ldarga_S
                or Code.Ldsflda or Code.Ldelema or Code.Unbox:
                Replace(instruction, with: null);
                break;
            case Code.Ret:
                if (ReferenceFlow.IsReference(method.ReturnType))
                    flow.Add(Pop(), method.MethodReturnType);
                break;
            case Code.Call or Code.Callvirt or Code.Newobj or Code.Calli:
                Call(instruction, (IMethodSignature)instruction.Operand);
                break;
            case Code.Ldftn or Code.Ldvirtftn:
                TakeAddress((MethodReference)instruction.Operand);
                Replace(instruction, ReferenceFlow.Unknown);
                break;
            default:
                Replace(instruction, ReferenceFlow.Unknown);
                break;
        }
    }

    private ParameterDefinition ArgumentAt(int index)
    {
        if (!method.HasThis)
            return method.Parameters[index];
        return index == 0 ? method.Body.ThisParameter : method.Parameters[index - 1];
    }

    private bool HoldsReference(object place) => place switch
    {
        VariableDefinition { VariableType: PinnedType pinned } => ReferenceFlow.IsReference(pinned.ElementType),
        VariableDefinition local => ReferenceFlow.IsReference(local.VariableType),
        _ when place == method.Body.ThisParameter => method.DeclaringType.IsValueType,
        _ => ReferenceFlow.IsReference(((ParameterDefinition)place).ParameterType),
    };

    private void Load(object place) => _stack.Add(HoldsReference(place) ? place : ReferenceFlow.Unknown);

    private void Store(object place)
    {
        var value = Pop();
        if (HoldsReference(place))
            flow.Add(value, place);
        if (place is VariableDefinition { IsPinned: true })
            flow.Add(place, ReferenceFlow.Buffer);
    }

    // The exception at the start of a handler was never pushed.
    private object? Pop()
    {
        if (_stack.Count == 0)
            return ReferenceFlow.Unknown;

        var top = _stack[^1];
        _stack.RemoveAt(_stack.Count - 1);
        return top;
    }

    private void Replace(Instruction instruction, object? with)
    {
        for (var i = instruction.PopCount(method); i > 0; i--)
            Pop();
        if (instruction.Pushes())
            _stack.Add(with);
    }

    private void Call(Instruction instruction, IMethodSignature signature)
    {
        var callee = signature as MethodReference;
        var own = OwnDefinitionOf(callee);
        var creates = instruction.OpCode == OpCodes.Newobj;
        if (instruction.OpCode == OpCodes.Calli)
            Pop();

        for (var index = signature.Parameters.Count - 1; index >= 0; index--)
        {
            var argument = Pop();
            if (ReferenceFlow.IsReference(signature.Parameters[index].ParameterType))
                flow.Add(argument, PlaceOf(callee, own, index));
        }

        if (signature is { HasThis: true, ExplicitThis: false } && !creates)
        {
            var target = Pop();
            if (instruction.Previous?.OpCode == OpCodes.Constrained || own is { DeclaringType.IsValueType: true })
                flow.Add(target, PlaceOf(callee, own, index: -1));
        }

        if (instruction.Pushes())
            _stack.Add(ResultOf(callee, own));
    }

    private static object PlaceOf(MethodReference? callee, MethodDefinition? own, int index)
    {
        var isDirect = own is { HasBody: true, IsVirtual: false };
        if (callee is null || (callee.Name == "Invoke" && index >= 0 && !isDirect))
            return ReferenceFlow.Indirect;
        if (callee.DeclaringType.Name is "Unsafe" or "MemoryMarshal" || own is { IsPInvokeImpl: true })
            return ReferenceFlow.Buffer;
        if (!isDirect)
            return ReferenceFlow.VirtualPlace(callee, index);
        return index < 0 ? own!.Body.ThisParameter : own!.Parameters[index];
    }

    private static object? ResultOf(MethodReference? callee, MethodDefinition? own)
    {
        if (own is { HasBody: true, IsVirtual: false } && ReferenceFlow.IsReference(own.ReturnType))
            return own.MethodReturnType;
        return callee is not null && IsCheckedItem(callee) ? null : ReferenceFlow.Unknown;
    }

    private void TakeAddress(MethodReference target)
    {
        if (OwnDefinitionOf(target) is { } own)
            flow.IndirectTargets.Add(own);
    }

    // Other assemblies need not be opened.
    private static MethodDefinition? OwnDefinitionOf(MethodReference? callee) =>
        callee?.DeclaringType is { IsArray: false } type && type.GetElementType().IsDefinition
            ? callee.Resolve()
            : null;
}
