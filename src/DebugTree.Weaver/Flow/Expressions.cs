using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>Names the values on a body's stack. What cannot be named for sure is null.</summary>
internal sealed partial class Expressions(MethodCode code)
{
    // A long chain of calls or of temporaries would otherwise overflow the stack.
    private const int MaxDepth = 40;

    // From the load of a field to the addition, where the value goes through a temporary.
    private const int MaxPostfixLength = 6;

    private readonly Dictionary<StackValue, Expression?> _known = [];
    private int _depth;

    public Temporaries Temporaries { get; } = new(code);

    /// <summary>What the first argument is; null in a static method.</summary>
    public Expression? Self => code.Method.HasThis ? field ??= SelfOf(code.Method.DeclaringType) : null;

    public Expression? Of(StackValue value)
    {
        if (!value.IsProduced || _depth == MaxDepth)
            return null;
        if (!_known.TryAdd(value, null))
            return _known[value];

        _depth++;
        var expression = _known[value] = Find(value.Producer, value.Inputs);
        _depth--;
        return expression;
    }

    /// <summary>Whether the value is that of a variable or a field which <c>++</c> or <c>--</c> then changes.</summary>
    public bool IsPostfix(StackValue value) => PostfixOf(value) is not null;

    /// <summary>The named local or the parameter that an instruction uses.</summary>
    public Expression? VariableAt(int index)
    {
        if (code[index].Operand is ParameterDefinition parameter)
            return parameter.Index < 0 ? Self : Of(parameter);

        var local = (VariableDefinition)code[index].Operand;
        if (code.Symbols.ScopeOf(local, index) is not { } scope)
            return null;

        var slot = Slot(local.VariableType, Snippet.Load(local), new Snippet().Add(OpCodes.Ldloca, local));
        return Named(slot with { Key = scope, Scope = scope, IsInFrame = true }, scope.Name);
    }

    /// <summary>The field that an instruction uses; null for a temporary.</summary>
    public Expression? FieldAt(int index) => Temporaries.SlotAt(index) is null
        ? FieldOf(Of(code.Stack.InputsOf(index)[0]), (FieldReference)code[index].Operand)
        : null;

    public Expression? FieldOf(Expression? owner, FieldReference field)
    {
        if (owner is null)
            return null;

        var type = GenericTypes.TypeOf(field);
        var holder = HolderOf(owner);
        var load = holder is null ? null : new Snippet().Push(holder).Add(OpCodes.Ldfld, field);
        var address = holder is null ? null : new Snippet().Push(holder).Add(OpCodes.Ldflda, field);
        var slot = Slot(type, load, address) with { Scope = owner.Scope, IsInFrame = owner.IsInFrame };
        if (owner.Kind == ExpressionKind.Container)
            return InContainer(slot with { Key = $"{field.DeclaringType.Name}.{field.Name}" }, field);
        if (MemberNames.OfField(field.Name) is not { } name)
            return null;

        var isInStruct = owner is { Kind: ExpressionKind.OwnField, Type.IsValueType: true };
        var member = Member(owner, name, slot);
        var isOwn = owner.Kind == ExpressionKind.This || isInStruct;
        return isOwn ? member with { Kind = ExpressionKind.OwnField } : member;
    }

    public static Expression? StaticOf(FieldReference field) =>
        MemberNames.OfField(field.Name) is { } name && MemberNames.OfType(field.DeclaringType) is { } type
            ? new Expression($"{type}.{name}") { Type = GenericTypes.TypeOf(field) }
            : null;

    public Expression? ItemOf(StackValue array, ReadOnlySpan<StackValue> indexes)
    {
        if (Of(array) is not { } owner)
            return null;

        var texts = indexes.ToArray().Select(index => ArgumentText(index, code.Method.Module.TypeSystem.Int32, false));
        return new Expression($"{owner.Text}[{string.Join(", ", texts)}]", Inherited(owner))
        {
            Type = (owner.Type as ArrayType)?.ElementType,
        };
    }

    // Any other object or ref may be null by the time that its field is read again.
    private static Snippet? HolderOf(Expression owner)
    {
        var isInPlace = owner is { Type.IsValueType: true, IsReference: false };
        return isInPlace || owner.Kind is ExpressionKind.This or ExpressionKind.Container ? owner.Owner : null;
    }

    private static ExpressionKind Inherited(Expression owner) =>
        owner.Kind == ExpressionKind.New ? ExpressionKind.New : ExpressionKind.Other;

    private static Expression Member(Expression owner, string name, Expression slot) =>
        slot with { Text = $"{owner.Text}.{name}", Kind = Inherited(owner), Key = $"{owner.Text}.{name}" };

    private static Expression Slot(TypeReference declared, Snippet? load, Snippet? address)
    {
        var type = ValueCode.WithoutModifiers(declared is PinnedType pinned ? pinned.ElementType : declared);
        if (type is not ByReferenceType reference)
            return new Expression("") { Type = type, Load = load, Owner = type.IsValueType ? address : load };

        var target = ValueCode.WithoutModifiers(reference.ElementType);
        var read = load is null ? null : new Snippet().Push(load).Add(OpCodes.Ldobj, target);
        return Slot(target, read, address: load) with { IsReference = true, Address = load };
    }

    private static Expression? Named(Expression slot, string name)
    {
        if (MethodNames.IsClosure(slot.Type!))
            return slot with { Kind = ExpressionKind.Container };
        return MemberNames.IsUsers(name) ? slot with { Text = name, Kind = ExpressionKind.Variable } : null;
    }

    private static Expression AsThis(Expression slot) => MethodNames.IsClosure(slot.Type!)
        ? slot with { Kind = ExpressionKind.Container }
        : slot with { Text = "this", Kind = ExpressionKind.This, Key = "this" };

    private Expression SelfOf(TypeDefinition type)
    {
        var self = GenericTypes.Self(type);
        var slot = Slot(type.IsValueType ? new ByReferenceType(self) : self, new Snippet().Add(OpCodes.Ldarg_0), null);
        return code.Machine is null ? AsThis(slot) : slot with { Kind = ExpressionKind.Container };
    }

    private static Expression? Of(ParameterDefinition parameter)
    {
        var slot = Slot(parameter.ParameterType, Snippet.Load(parameter), new Snippet().Add(OpCodes.Ldarga, parameter));

        // A query's range variables are the members of an anonymous object.
        return parameter.Name.StartsWith(MemberNames.RangeVariables, StringComparison.Ordinal)
            ? new Expression("", ExpressionKind.Container)
            : Named(slot with { Key = parameter }, parameter.Name);
    }

    private Expression? InContainer(Expression slot, FieldReference field)
    {
        if (field.Name is "<>4__this" or "$VB$Me")
            return AsThis(slot);

        var isHoisted = code.Machine?.Is(field.DeclaringType) == true && field.Name.StartsWith('<');
        if (!isHoisted)
            return Named(slot, field.Name);

        // Without its scope it has a name, but is never known to be valid.
        var scope = code.Symbols.ScopeOfHoisted(field.Name) ?? new LocalScope(field.Name, 0, 0);
        return Named(slot with { Scope = scope }, MemberNames.OfHoisted(field.Name));
    }

    private Expression? Find(int index, StackValue[] inputs)
    {
        var operand = code[index].Operand;
        switch (code[index].OpCode.Code)
        {
            case Code.Ldarg or Code.Ldarga:
                return VariableAt(index);
            case Code.Ldloc or Code.Ldloca:
                return VariableAt(index) ?? OfTemporary(index);
            case Code.Ldfld or Code.Ldflda:
                return FieldAt(index) ?? OfTemporary(index);
            case Code.Ldsfld or Code.Ldsflda:
                return StaticOf((FieldReference)operand);
            case (>= Code.Ldelem_I1 and <= Code.Ldelem_Ref) or Code.Ldelem_Any or Code.Ldelema:
                var item = ItemOf(inputs[0], inputs.AsSpan(1));
                return item is null ? null : item with { Type = operand as TypeReference ?? item.Type };
            case (>= Code.Ldind_I1 and <= Code.Ldind_Ref) or Code.Ldobj or Code.Box or Code.Conv_I4 or Code.Conv_I:
                return Of(inputs[0]);
            case Code.Castclass or Code.Unbox_Any or Code.Unbox:
                return Of(inputs[0]) is { } cast ? Plain(cast) with { Type = (TypeReference)operand } : null;
            case Code.Isinst:
                return Of(inputs[0]) is { } tested && MemberNames.OfType((TypeReference)operand) is { } type
                    ? new Expression($"({tested.Text} as {type})")
                    : null;
            case Code.Ldlen:
                return Of(inputs[0]) is { } array ? new Expression($"{array.Text}.Length") : null;
            case Code.Newobj:
                return NewOf(((MethodReference)operand).DeclaringType);
            case Code.Newarr:
                return new Expression("new[…]", ExpressionKind.New);
            case Code.Call or Code.Callvirt:
                return OfCall(index, (MethodReference)operand, inputs);
            default:
                return null;
        }
    }

    private static Expression Plain(Expression expression) =>
        new(expression.Text, Inherited(expression)) { Type = expression.Type };

    private static Expression NewOf(TypeReference type)
    {
        if (MethodNames.IsClosure(type))
            return new Expression("", ExpressionKind.Container);

        var text = MemberNames.OfType(type) is { } name ? $"new {name}(…)" : "new { … }";
        return new Expression(text, ExpressionKind.New);
    }

    private string? PostfixOf(StackValue value)
    {
        var origin = Temporaries.OriginOf(value);
        var end = Math.Min(origin.Producer + MaxPostfixLength, code.Length - 1);
        for (var i = origin.Producer + 1; origin.IsProduced && i < end; i++)
        {
            if (code[i].OpCode.Code is not (Code.Add or Code.Sub))
                continue;

            var left = code.Stack.InputsOf(i)[0];
            var right = code.Stack.InputsOf(i)[1];
            var isByOne = right.IsProduced && code[right.Producer].Operand is 1 && Temporaries.OriginOf(left) == origin;
            var storesBack = code[i + 1].OpCode.Code is Code.Stloc or Code.Starg or Code.Stfld or Code.Stsfld
                && code[i + 1].Operand == code[origin.Producer].Operand;
            if (isByOne && storesBack)
                return code[i].OpCode == OpCodes.Add ? "++" : "--";
        }

        return null;
    }

    // A temporary has a copy, so a store to it changes no variable. Only "this" and addresses stay what they are.
    private Expression? OfTemporary(int index)
    {
        if (Temporaries.ValueAt(index) is not { } value || Of(value) is not { } origin)
            return null;

        var isAddress = code[index].Operand is VariableDefinition { VariableType.IsByReference: true };
        var isSame = isAddress || origin.Kind is ExpressionKind.Container or ExpressionKind.This;
        return isSame ? origin : Plain(origin);
    }
}
