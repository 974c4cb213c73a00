using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Finds the methods beneath which all code is known: they call only such methods of their own module, and framework
/// methods that call nothing back. Nothing there can log or start work, so their calls spare an AsyncLocal write.
/// A virtual method is never trusted, since a mock may override it.
/// </summary>
internal sealed class SelfContainedMethods
{
    private readonly ModuleDefinition _module;
    private readonly HashSet<MethodDefinition> _others = [];

    public SelfContainedMethods(ModuleDefinition module)
    {
        _module = module;
        var callers = new Dictionary<MethodDefinition, List<MethodDefinition>>();
        foreach (var method in module.GetTypes().SelectMany(static type => type.Methods))
        {
            if (!CallsOnlyKnownCode(method, callers))
                _others.Add(method);
        }

        var pending = new Stack<MethodDefinition>(_others);
        while (pending.TryPop(out var callee))
        {
            foreach (var caller in callers.GetValueOrDefault(callee) ?? [])
            {
                if (_others.Add(caller))
                    pending.Push(caller);
            }
        }
    }

    /// <summary>An iterator's call is its steps, and not only its stub.</summary>
    public bool Includes(MethodDefinition method) => !_others.Contains(method) && StateMachine.Of(method) is null;

    public static bool CallsNothingBack(MethodReference method)
    {
        var type = method.DeclaringType.GetElementType();
        if (method.DeclaringType.IsArray)
            return true;

        return (type.DeclaringType ?? type).Namespace switch
        {
            "System" => OfSystem(type.Name, method),
            "System.Collections.Generic" => OfCollection(type, method),
            "System.Text" => type.Name is "StringBuilder" or "Rune" && TakesOnlyPlainValues(method),
            "System.Numerics" => type.Name == "BitOperations",
            "System.Runtime.CompilerServices" => type.Name == "Unsafe",
            "System.Runtime.InteropServices" => type.Name == "MemoryMarshal",
            "System.Threading" => type.Name is "Interlocked" or "Volatile",
            _ => false,
        };
    }

    private static bool OfSystem(string type, MethodReference method) => type switch
    {
        "Object" => method.Name is ".ctor" or "GetType" or "ReferenceEquals",
        "Type" => method.Name is "GetTypeFromHandle",
        "Math" or "MathF" or "BitConverter" or "Index" or "Range" => true,
        "Nullable`1" or "Span`1" or "ReadOnlySpan`1" or "ValueTuple`2" or "ValueTuple`3" => IsPlainMember(method),
        "MemoryExtensions" => method.Name == "AsSpan" || (IsOfPrimitives(method) && TakesOnlyPlainValues(method)),
        "String" or "Char" or "Int32" or "UInt32" or "Int64" or "UInt64" or "Double" or "Decimal" =>
            !method.IsGenericInstance && TakesOnlyPlainValues(method),
        _ => type.EndsWith("Exception", StringComparison.Ordinal) && method.Name == ".ctor"
            && TakesOnlyPlainValues(method),
    };

    // Searching and hashing call the items' own methods, or a comparer's.
    private static bool OfCollection(TypeReference type, MethodReference method) => type.Name switch
    {
        "List`1" or "Stack`1" or "Queue`1" => method is { Name: ".ctor", Parameters.Count: 0 } || method.Name
            is "get_Count" or "get_Item" or "set_Item" or "Add" or "Insert" or "RemoveAt" or "Clear" or "ToArray"
            or "GetEnumerator" or "Push" or "Pop" or "Peek" or "Enqueue" or "Dequeue",
        "Enumerator" => type.DeclaringType is { Name: "List`1" },
        "KeyValuePair`2" => IsPlainMember(method),
        _ => false,
    };

    private static bool IsPlainMember(MethodReference method) =>
        method.Name is ".ctor" or "GetValueOrDefault" or "Slice" or "CopyTo" or "ToArray" or "op_Implicit"
        || method.Name.StartsWith("get_", StringComparison.Ordinal);

    private static bool IsOfPrimitives(MethodReference method) =>
        method is not GenericInstanceMethod generic || generic.GenericArguments.All(static each => each.IsPrimitive);

    private static bool TakesOnlyPlainValues(MethodReference method) =>
        method.Parameters.All(static parameter => parameter.ParameterType
            is { IsPrimitive: true } or { IsGenericParameter: true }
            or { Namespace: "System", Name: "String" or "StringComparison" or "Decimal" or "ReadOnlySpan`1" }
            && !parameter.ParameterType.FullName.EndsWith("<System.Object>", StringComparison.Ordinal));

    private bool CallsOnlyKnownCode(
        MethodDefinition method, Dictionary<MethodDefinition, List<MethodDefinition>> callers)
    {
        if (!method.HasBody || PlainMethod.IsRuntimeAsync(method))
            return false;

        foreach (var instruction in method.Body.Instructions)
        {
            if (instruction.OpCode.FlowControl != FlowControl.Call)
                continue;

            var isConstrained = instruction.Previous?.OpCode == OpCodes.Constrained;
            if (isConstrained || instruction.Operand is not MethodReference called)
                return false;

            if (called.DeclaringType.IsArray || called.DeclaringType.Scope != _module)
            {
                if (!CallsNothingBack(called))
                    return false;
                continue;
            }

            if (called.Resolve() is not { } callee || MayBeOverridden(callee, instruction))
                return false;
            if (!callers.TryGetValue(callee, out var known))
                callers[callee] = known = [];
            known.Add(method);
        }

        return true;
    }

    private static bool MayBeOverridden(MethodDefinition callee, Instruction call) =>
        call.OpCode == OpCodes.Callvirt && callee is { IsVirtual: true, IsFinal: false, DeclaringType.IsSealed: false };
}
