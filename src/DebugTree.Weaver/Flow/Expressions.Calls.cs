using System.Globalization;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

// The names of what calls return: properties, indexers, methods and awaits.
internal sealed partial class Expressions
{
    private const int MaxArgumentLength = 30;
    private const string Unknown = "…";

    // A longer number may be a PIN.
    private const int MaxNumber = 999;

    /// <summary>The property or the indexer that an accessor is for.</summary>
    /// <param name="inputs">Without a setter's value.</param>
    public Expression? PropertyOf(MethodReference accessor, ReadOnlySpan<StackValue> inputs, TypeReference declared)
    {
        var type = GenericTypes.In(accessor, declared);
        var slot = new Expression("") { Type = type is ByReferenceType reference ? reference.ElementType : type };
        var name = accessor.Name["get_".Length..];
        if (!accessor.HasThis)
        {
            var owningType = MemberNames.OfType(accessor.DeclaringType);
            if (inputs.Length == 0)
                return owningType is null ? null : slot with { Text = $"{owningType}.{name}" };
        }

        if (Of(inputs[0]) is not { } owner)
            return null;
        if (inputs.Length > 1)
        {
            var indexes = ArgumentsText(accessor, inputs[1..], skipped: 0, isLookup: true);
            return slot with { Text = $"{owner.Text}[{indexes}]", Kind = Inherited(owner) };
        }

        if (owner.Kind != ExpressionKind.Container)
            return Member(owner, name, slot);

        var isNested = name.StartsWith(MemberNames.RangeVariables, StringComparison.Ordinal);
        return isNested ? owner : slot with { Text = name };
    }

    private static bool IsExtension(MethodReference method)
    {
        if (method is not { HasThis: false, HasParameters: true, DeclaringType: var type })
            return false;
        if (type.IsInSystemNamespace())
            return type.Namespace == "System.Linq" || type.Name.EndsWith("Extensions", StringComparison.Ordinal);
        return method.Resolve()?.Has("System.Runtime.CompilerServices.ExtensionAttribute") == true;
    }

    private Expression? OfCall(int index, MethodReference method, StackValue[] inputs)
    {
        if (method.DeclaringType.IsArray)
            return ItemOf(inputs[0], inputs.AsSpan(1));
        if (method.Name == "GetResult" && inputs is [var awaiter] && Of(awaiter) is null or { Text: [.., ')'] })
            return Awaited(index, method);
        if (method is { Name: "Await", DeclaringType.Name: "AsyncHelpers" })
            return Of(inputs[0]) is { } task ? new Expression($"(await {task.Text})") : null;
        if (method.Name == "get_Current" && inputs is [var enumerator] && Enumerated(enumerator) is { } items)
            return new Expression($"(an item of {items.Text})");
        var isGetter = method.Name.StartsWith("get_", StringComparison.Ordinal);
        if (isGetter && inputs is [var owner] && CallsBase(index, method, Of(owner)))
            return new Expression($"base.{method.Name["get_".Length..]}") { Type = Returned(method) };
        if (isGetter)
            return PropertyOf(method, inputs, method.ReturnType);
        if (method is { Name: "GetTypeFromHandle", DeclaringType.FullName: "System.Type" })
            return TypeOf(inputs[0]);
        if (method.Name is "op_Implicit" or "op_Explicit")
            return Converted(method, inputs[0]);

        var text = CallText(index, method, inputs);
        return text is null ? null : new Expression(text) { Type = Returned(method) };
    }

    private static TypeReference Returned(MethodReference method)
    {
        var type = GenericTypes.In(method, method.ReturnType);
        return type is ByReferenceType reference ? reference.ElementType : type;
    }

    // Those that cannot be inferred, as in GetService<Clock>().
    private static string TypeArgumentsOf(MethodReference method, int argumentCount)
    {
        if (argumentCount > 0 || method is not GenericInstanceMethod generic)
            return "";

        var isInferred = method.Parameters.Any(static each => each.ParameterType.ContainsGenericParameter);
        var names = generic.GenericArguments.Select(static each => MemberNames.OfType(each) ?? Unknown);
        return isInferred ? "" : $"<{string.Join(", ", names)}>";
    }

    private Expression? TypeOf(StackValue handle) =>
        handle.IsProduced && code[handle.Producer] is { OpCode.Code: Code.Ldtoken, Operand: TypeReference type }
            ? new Expression($"typeof({MemberNames.OfType(type)})")
            : null;

    private bool CallsBase(int index, MethodReference method, Expression? receiver) =>
        receiver is { Kind: ExpressionKind.This, Type.IsValueType: false } && code[index].OpCode == OpCodes.Call
        && method.Resolve() is { IsVirtual: true, IsFinal: false } callee
        && callee.DeclaringType != MethodNames.SourceTypeOf(code.Source);

    private Expression? Converted(MethodReference method, StackValue value)
    {
        if (Of(value) is not { } converted)
            return null;
        if (method.ReturnType.IsValueType)
            return new Expression(converted.Text);
        return new Expression($"(({MemberNames.OfType(Returned(method))}){converted.Text})");
    }

    private string? CallText(int index, MethodReference method, StackValue[] inputs)
    {
        // A dynamic operation is a call of its site's delegate.
        var isDynamic = method.DeclaringType is GenericInstanceType { GenericArguments: var given }
            && given[0].FullName == "System.Runtime.CompilerServices.CallSite";
        if (isDynamic || MemberNames.OfMethod(method) is not { } name)
            return null;

        var hasReceiver = method.HasThis || IsExtension(method);
        var receiver = hasReceiver ? Of(inputs[0]) : null;
        if (name == "ConfigureAwait")
            return receiver?.Text;

        var isLookup = name.StartsWith("Get", StringComparison.Ordinal)
            || name.StartsWith("Find", StringComparison.Ordinal);
        var skipped = hasReceiver && !method.HasThis ? 1 : 0;
        var arguments = ArgumentsText(method, inputs.AsSpan(hasReceiver ? 1 : 0), skipped, isLookup);
        name += TypeArgumentsOf(method, method.Parameters.Count - skipped);
        if (CallsBase(index, method, receiver))
            return $"base.{name}({arguments})";

        var isOwn = MethodNames.IsLocalFunction(method) || receiver?.Kind == ExpressionKind.This
            || (!hasReceiver && method.DeclaringType.GetElementType() == MethodNames.SourceTypeOf(code.Source));
        if (isOwn)
            return $"{name}({arguments})";
        if (!hasReceiver)
            return MemberNames.OfType(method.DeclaringType) is { } type ? $"{type}.{name}({arguments})" : null;

        var isDelegate = name == "Invoke" && method.DeclaringType.Name.StartsWith("Func`", StringComparison.Ordinal);
        return $"{receiver?.Text ?? "(…)"}{(isDelegate ? "" : "." + name)}({arguments})";
    }

    // The awaiter is stored twice, before the await and when it resumes. Awaits do not overlap in the IL.
    private Expression? Awaited(int index, MethodReference getResult)
    {
        for (var i = index - 1; i >= 0 && code.Machine is not null; i--)
        {
            if (code[i].Operand is not MethodReference { Name: "GetAwaiter" or "GetResult" } earlier)
                continue;

            var isSame = earlier.ReturnType.Name == getResult.DeclaringType.Name && code.Stack.InputsOf(i).Length == 1;
            return isSame && Of(code.Stack.InputsOf(i)[0]) is { } task ? new Expression($"(await {task.Text})") : null;
        }

        return null;
    }

    private Expression? Enumerated(StackValue enumerator)
    {
        if (!enumerator.IsProduced || Temporaries.ValueAt(enumerator.Producer) is not { IsProduced: true } made)
            return null;

        var isLoop = code[made.Producer].Operand is MethodReference { Name: "GetEnumerator" or "GetAsyncEnumerator" };
        return isLoop && made.Inputs.Length > 0 ? Of(made.Inputs[0]) : null;
    }

    /// <param name="isLookup">Whether a lone literal is a key. Any other may be a secret.</param>
    private string ArgumentsText(MethodReference method, ReadOnlySpan<StackValue> arguments, int skipped, bool isLookup)
    {
        var texts = new List<string>();
        for (var i = 0; i < arguments.Length && skipped + i < method.Parameters.Count; i++)
        {
            var type = GenericTypes.In(method, method.Parameters[skipped + i].ParameterType);
            if (!MethodNames.IsClosure(type.GetElementType()))
                texts.Add(ArgumentText(arguments[i], type, showsLiteral: isLookup && arguments.Length == 1));
        }

        return string.Join(", ", texts);
    }

    private string ArgumentText(StackValue value, TypeReference type, bool showsLiteral)
    {
        if (!value.IsProduced)
            return Unknown;

        var isNumber = type.MetadataType is MetadataType.Int32 or MetadataType.Int64;
        var text = code[value.Producer] switch
        {
            { OpCode.Code: Code.Ldnull } => "null",
            { Operand: int number and >= -MaxNumber and <= MaxNumber } when isNumber =>
                number.ToString(CultureInfo.InvariantCulture),
            { Operand: string key } when showsLiteral && key.All(IsKeyCharacter) => $"\"{key}\"",
            { OpCode.Code: Code.Add or Code.Sub } sum when isNumber && value.Inputs[1] is { Inputs: [] } =>
                SumText(sum, value, type),
            _ => Of(value) is { Kind: not (ExpressionKind.Container or ExpressionKind.New) } named
                ? named.Text + PostfixOf(value)
                : null,
        };
        return text is { Length: <= MaxArgumentLength } ? text : Unknown;
    }

    private string? SumText(Instruction sum, StackValue value, TypeReference type)
    {
        var right = ArgumentText(value.Inputs[1], type, showsLiteral: false);
        var sign = sum.OpCode == OpCodes.Add ? '+' : '-';
        return Of(value.Inputs[0]) is { } left ? $"{left.Text} {sign} {right}" : null;
    }

    private static bool IsKeyCharacter(char character) =>
        char.IsLetterOrDigit(character) || "_-.:/ ".Contains(character);
}
