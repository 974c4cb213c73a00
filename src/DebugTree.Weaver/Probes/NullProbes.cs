using DebugTree.Tracing;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// Names a null just before it is dereferenced, since the runtime's own offset is seldom exact.
/// <code>
/// receiver = customer.Shipping; if (receiver == null) Null("customer.Shipping", "Bills.Build"); receiver.City
/// </code>
/// A receiver is loaded before its arguments, and one of those may throw first. Its name then waits in a local.
/// </summary>
internal sealed class NullProbes(ProbeCode probes)
{
    private const int MaxNameLength = 200;

    private readonly MethodCode _code = probes.Code;
    private readonly EarlierReads _earlierReads = new(probes.Code);
    private readonly string _method = MethodNames.Of(probes.Code.Source);

    // What was dereferenced since the start of the block, and so is not null.
    private readonly HashSet<object> _checked = [];

    public static void Add(ProbeCode probes)
    {
        var nulls = new NullProbes(probes);
        for (var i = 0; i < probes.Code.Length; i++)
            nulls.AddAt(i);
    }

    private static IEnumerable<StackValue> Choices(StackValue value) =>
        value.IsProduced || value.Inputs.Length == 0 ? [value] : value.Inputs.SelectMany(Choices).Distinct();

    private static bool CannotThrow(Instruction instruction) =>
        instruction.OpCode.Code is Code.Nop or Code.Ldarg or Code.Ldarga or Code.Ldloc or Code.Ldloca or Code.Ldnull
            or Code.Ldc_I4 or Code.Ldc_I8 or Code.Ldc_R4 or Code.Ldc_R8 or Code.Ldstr
            or Code.Add or Code.Sub or Code.Dup
        || instruction.OpCode.OpCodeType == OpCodeType.Prefix;

    private void AddAt(int index)
    {
        if (_code.Flow.IsBlockStart(index))
            _checked.Clear();
        if (Dereferences(index) && _code.Stack.InputsOf(index)[0] is var receiver && IsUnchecked(receiver))
            AddCheck(index, receiver);

        foreach (var store in _code.StoresByIndex[index].Where(static store => store.Target.Key is not null))
            _checked.Remove(store.Target.Key!);
    }

    // A field may be changed by any callee or thread, so only a variable in the frame stays checked.
    private bool IsUnchecked(StackValue receiver)
    {
        var isInFrame = receiver.IsProduced && _code[receiver.Producer].OpCode.Code is Code.Ldloc or Code.Ldarg;
        var variable = isInFrame ? _code.Expressions.VariableAt(receiver.Producer) : null;
        return _checked.Add(variable is { IsReference: false, Key: { } key } ? key : receiver);
    }

    private bool Dereferences(int index)
    {
        var operand = _code[index].Operand;
        return _code[index].OpCode.Code switch
        {
            Code.Ldfld or Code.Ldflda or Code.Stfld => !((FieldReference)operand).DeclaringType.IsValueType,
            Code.Callvirt => !_code.IsPlumbing(index) && ConstraintOf(index) is null or GenericParameter,
            Code.Call => ((MethodReference)operand).DeclaringType.IsArray,
            Code.Ldlen or Code.Ldvirtftn or Code.Throw or Code.Ldelem_Any or Code.Stelem_Any => true,
            >= Code.Ldelema and <= Code.Stelem_Ref => true,
            Code.Unbox or Code.Unbox_Any => operand is TypeReference { IsValueType: true, Name: not "Nullable`1" },
            _ => false,
        };
    }

    private TypeReference? ConstraintOf(int index) =>
        index > 0 && _code[index - 1].OpCode == OpCodes.Constrained ? (TypeReference)_code[index - 1].Operand : null;

    private void AddCheck(int index, StackValue receiver)
    {
        var values = Choices(receiver).ToArray();
        var choices = values.ToDictionary(
            static choice => choice, choice => NameOf(choice, index) ?? ConditionalNameOf(choice, values, index));
        var constraint = ConstraintOf(index);
        var isProbed = choices.Keys.All(static choice => choice.IsProduced)
            && choices.Values.Any(static name => name is not null);
        if (!isProbed || (constraint is not null && !ValueCode.CanBeTypeArgument(constraint)))
            return;

        // A call on a type parameter gets an address, and reads through it only after the arguments.
        var isNotNull = new Snippet().Add(OpCodes.Dup);
        if (constraint is not null)
            isNotNull.Call(probes.Api.IsNull(constraint)).Push(false).Add(OpCodes.Ceq);

        var isOnTop = _code.Stack.InputsOf(index).Length == 1;
        if (choices.Count == 1 && (isOnTop || NothingThrowsBetween(receiver.Producer, index)))
        {
            var target = isOnTop ? probes.Before(index) : probes.After(receiver.Producer);
            target.Unless(isNotNull, then => then.Push(choices[receiver]).Push(_method).Call(probes.Api.Null));
        }
        else if (constraint is null || choices.Count == 1 && !ChangesVariables(receiver.Producer, index))
        {
            AddDelayedCheck(index, choices, isNotNull);
        }
    }

    private void AddDelayedCheck(int index, Dictionary<StackValue, string?> choices, Snippet isNotNull)
    {
        // In a ?? b and a?.b the first value is pushed for another check too, which has a local of its own.
        var purpose = choices.Count == 1 ? $"null {choices.Keys.First().Depth}" : $"null at {index}";
        var name = probes.Local(probes.Types.String, purpose);
        foreach (var (choice, text) in choices)
        {
            var after = probes.After(choice.Producer).Push((string?)null).Add(OpCodes.Stloc, name);
            if (text is not null)
                after.Unless(isNotNull, then => then.Push(text).Add(OpCodes.Stloc, name));
        }

        var report = Snippet.Load(name).Push(_method).Call(probes.Api.Null);
        probes.Before(index).If(Snippet.Load(name), then => then.Push(report));
    }

    private bool NothingThrowsBetween(int producer, int index) =>
        _code.Instructions[(producer + 1)..index].All(CannotThrow)
        && !Enumerable.Range(producer + 1, index - producer).Any(StartsBlockOrStatement);

    private bool StartsBlockOrStatement(int index) =>
        _code.Flow.IsBlockStart(index) || _code.Symbols.StartAt(index) is not null;

    private bool ChangesVariables(int producer, int index) =>
        Enumerable.Range(producer, index - producer).Any(_code.StoresByIndex.Contains);

    /// <summary>Null if the value has no name that is still true, or cannot be null.</summary>
    private string? NameOf(StackValue value, int use)
    {
        var origin = _code.Expressions.Temporaries.OriginOf(value);
        if (!origin.IsProduced || _code[origin.Producer].OpCode.Code is Code.Newobj or Code.Newarr or Code.Ldstr)
            return null;

        var expression = _code.Expressions.Of(value);
        if (expression?.Kind is ExpressionKind.This or ExpressionKind.Container)
            return null;
        if (TargetOf(value, origin, use) is { } target)
            return Finished(target, value);
        if (expression is null || _earlierReads.FirstStale(value, use) is not { } stale)
            return Finished(expression?.Text, value);

        var line = _code.Symbols.LineOf(stale);
        var isOtherLine = line != 0 && line != _code.Symbols.LineOf(use);
        return isOtherLine ? Finished($"{WithoutOuterBrackets(expression.Text)} (as of line {line})", value) : null;
    }

    // Optimised code keeps a value on the stack while it stores it.
    private string? TargetOf(StackValue value, StackValue origin, int use)
    {
        string? name = null;
        for (var i = origin.Producer + 1; i < use; i++)
        {
            foreach (var store in _code.StoresByIndex[i])
            {
                var storesIt = store.Value == value && store.Setter is null;
                if (storesIt && !_code.Instructions[(origin.Producer + 1)..i].Any(IsJump))
                    name = store.Target.Text;
                else if (name is not null && IsRootOf(store.Target.Text, name))
                    name = null;
            }
        }

        return name;
    }

    /// <summary>A name with a literal is followed by the names that would make that a secret.</summary>
    private string? Finished(string? name, StackValue value)
    {
        if (name is not { Length: <= MaxNameLength })
            return null;

        var secretNames = name.Contains('"') ? probes.Secrets.NamesIn(ProducersOf(value)) : [];
        return string.Join(ProbeTexts.BeforeName, secretNames.Prepend(WithoutOuterBrackets(name)));
    }

    private HashSet<int> ProducersOf(StackValue value)
    {
        var producers = new HashSet<int>();
        var pending = new Stack<StackValue>([value]);
        while (pending.TryPop(out var next))
        {
            var origin = _code.Expressions.Temporaries.OriginOf(next);
            foreach (var input in origin.IsProduced && producers.Add(origin.Producer) ? origin.Inputs : [])
                pending.Push(input);
        }

        return producers;
    }

    /// <summary>For the null that <c>a?.b</c> gives in place of <c>a.b</c>, that expression.</summary>
    private string? ConditionalNameOf(StackValue value, StackValue[] choices, int use)
    {
        if (!value.IsProduced || _code[value.Producer].OpCode != OpCodes.Ldnull || choices.Length != 2)
            return null;

        var test = value.Producer - (value.Producer > 0 && _code[value.Producer - 1].OpCode == OpCodes.Pop ? 2 : 1);
        if (test < 0 || _code[test].OpCode != OpCodes.Brtrue)
            return null;

        var owner = _code.Expressions.Of(_code.Stack.InputsOf(test)[0])?.Text;
        var whole = NameOf(choices.First(each => each != value), use);
        var isMember = owner is { Length: > 0 } && whole?.Length > owner.Length && IsRootOf(owner, whole);
        return isMember ? whole!.Insert(owner!.Length, "?") : null;
    }

    private static bool IsJump(Instruction instruction) => instruction.Operand is Instruction or Instruction[];

    private static bool IsRootOf(string root, string name) =>
        name.StartsWith(root, StringComparison.Ordinal)
        && (name.Length == root.Length || name[root.Length] is '.' or '[');

    private static string WithoutOuterBrackets(string name)
    {
        var depth = 0;
        for (var i = 0; i < name.Length - 1; i++)
        {
            depth += name[i] switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth == 0)
                return name;
        }

        return name is ['(', .. var inner, ')'] ? inner : name;
    }
}
