using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// The names that a variable's value may have had before, or gets later, as in <c>var bytes = Encode(password)</c>.
/// If any of them is a secret's, so is the variable. A text takes all that went into it, and any other value only what
/// it is a plain copy of. The order of the code is ignored, which at worst masks too much.
/// </summary>
internal sealed class SecretSources
{
    private const int MaxKeyLength = 60;

    private readonly MethodCode _code;
    private readonly HiddenMembers _hidden;

    // Each node is a variable's key, a temporary or a value on the stack. It leads to such nodes, and to names.
    private readonly Dictionary<object, HashSet<object>> _edges = [];

    public SecretSources(MethodCode code)
    {
        _code = code;
        _hidden = new HiddenMembers(code.Source);
        for (var i = 0; i < code.Length; i++)
            AddInstruction(i);
        foreach (var store in code.Stores)
            AddStore(store);
    }

    public static bool IsText(TypeReference? type) => type switch
    {
        null or GenericParameter => true,
        GenericInstanceType generic => generic.IsInSystemNamespace() && generic.GenericArguments.Any(IsText),
        TypeSpecification wrapped => IsText(wrapped.ElementType),
        _ => type.FullName is "System.String" or "System.Char" or "System.Byte" or "System.Object"
            or "System.Text.StringBuilder",
    };

    /// <summary>Those of a variable or of a field.</summary>
    public IEnumerable<string> NamesOf(Expression variable) =>
        NamesFrom([.. _hidden.MarksOf(variable).Select(AsName), NodeOf(variable)]);

    /// <summary>Those that would make a statement's literals secrets.</summary>
    public IEnumerable<string> NamesOfStatement(HashSet<int> indexes) =>
        _code.Stores
            .Where(store => indexes.Contains(store.Index))
            .SelectMany(store => NamesOf(store.Target))
            .Union(NamesIn(indexes));

    /// <summary>Those of all that some instructions use, and of the parameters that they pass values to.</summary>
    public IEnumerable<string> NamesIn(IEnumerable<int> indexes) =>
        NamesFrom([.. indexes.SelectMany(index => MarksAt(index).Concat(ParameterNamesAt(index))).Select(AsName)]);

    private static object AsName(string name) => new Name(name);

    private static object NodeOf(Expression expression) => expression.Key ?? expression.Text;

    private IEnumerable<string> NamesFrom(object[] starts)
    {
        var seen = new HashSet<object>();
        var pending = new Stack<object>(starts);
        while (pending.TryPop(out var node))
        {
            foreach (var next in seen.Add(node) ? _edges.GetValueOrDefault(node) ?? [] : [])
                pending.Push(next);
        }

        return seen.OfType<Name>().Select(static name => name.Text).Order(StringComparer.Ordinal);
    }

    private void Add(object node, object source)
    {
        if (!_edges.TryGetValue(node, out var sources))
            _edges.Add(node, sources = []);
        sources.Add(source);
    }

    /// <summary>The variable or the temporary that a value is loaded from, or else the value itself.</summary>
    private object NodeOf(StackValue value)
    {
        if (!value.IsProduced || _code[value.Producer].OpCode.FlowControl == FlowControl.Call)
            return value;

        var temporary = _code.Expressions.Temporaries.SlotAt(value.Producer);
        return temporary ?? _code.Expressions.Of(value)?.Key ?? value;
    }

    private void AddInstruction(int index)
    {
        var inputs = _code.Stack.InputsOf(index);
        foreach (var input in inputs)
            AddValue(input);

        var instruction = _code[index];
        var temporary = _code.Expressions.Temporaries.SlotAt(index);
        if (temporary is not null && instruction.OpCode.Code is Code.Stloc or Code.Stfld)
            Add(temporary, NodeOf(inputs[^1]));

        // A callee or a store may copy any of the values into a buffer, a builder or an out parameter.
        var mayCopy = instruction.OpCode.FlowControl == FlowControl.Call
            || instruction.OpCode.Name.StartsWith("st", StringComparison.Ordinal);
        foreach (var target in mayCopy && !_code.IsPlumbing(index) ? inputs.Where(MayBeFilled) : [])
        {
            foreach (var other in inputs)
                Add(NodeOf(BuilderOf(target)), NodeOf(other));
        }

        AddCall(index, inputs);
    }

    // Each call in text.Append(a).Append(b) returns the builder itself.
    private StackValue BuilderOf(StackValue value)
    {
        while (value is { IsProduced: true, Inputs: [var receiver, ..] } && ReturnsBuilder(value.Producer))
            value = receiver;
        return value;
    }

    private bool ReturnsBuilder(int index) => _code[index].OpCode != OpCodes.Newobj
        && _code[index].Operand is MethodReference { ReturnType.FullName: "System.Text.StringBuilder" } method
        && method.DeclaringType.FullName == method.ReturnType.FullName;

    private bool MayBeFilled(StackValue value)
    {
        if (!value.IsProduced)
            return false;

        var code = _code[value.Producer].OpCode.Code;
        var expression = _code.Expressions.Of(value);
        var type = expression?.Type;
        if (code is Code.Ldloca or Code.Newarr)
            return expression?.Kind is not (ExpressionKind.Variable or ExpressionKind.Container) || IsText(type);

        var isImmutable = type?.MetadataType is MetadataType.String or MetadataType.Char;
        return type is not null && IsText(type) && (!isImmutable || code == Code.Ldflda);
    }

    private void AddValue(StackValue value)
    {
        var node = NodeOf(value);
        if (value.IsProduced && _code.Expressions.Of(value) is { Kind: ExpressionKind.Variable } variable)
        {
            foreach (var name in _hidden.MarksOf(variable).Append(variable.Text))
                Add(node, AsName(name));
            return;
        }

        if (value.IsProduced && _code.Expressions.Temporaries.SlotAt(value.Producer) is not null)
            return;

        foreach (var name in value.IsProduced ? MemberNamesAt(value.Producer) : [])
            Add(node, AsName(name));
        foreach (var input in value.Inputs.Where(input => !IsOwner(input)))
        {
            Add(node, NodeOf(input));
            if (!value.IsProduced)
                AddValue(input);
        }
    }

    private bool IsOwner(StackValue value) =>
        _code.Expressions.Of(value)?.Kind is ExpressionKind.This or ExpressionKind.Container;

    private void AddCall(int index, StackValue[] inputs)
    {
        if (_code[index].OpCode.FlowControl != FlowControl.Call || _code[index].Operand is not MethodReference method)
            return;

        var first = inputs.Length - method.Parameters.Count;
        var parameters = HiddenMembers.ParametersOf(method);
        for (var i = first; i < inputs.Length; i++)
        {
            var argument = inputs[i];
            var literal = argument.IsProduced ? _code[argument.Producer].Operand : null;
            if (literal is string { Length: <= MaxKeyLength } key && !key.Contains(' '))
                Add(argument, AsName(key));
            foreach (var name in IsTextVariable(argument) ? parameters?[i - first] ?? [] : [])
                Add(NodeOf(argument), AsName(name));
        }
    }

    private bool IsTextVariable(StackValue value) =>
        _code.Expressions.Of(value) is { Kind: ExpressionKind.Variable or ExpressionKind.OwnField } variable
        && IsText(variable.Type);

    private void AddStore(StoreInstruction store)
    {
        var node = NodeOf(store.Target);
        foreach (var name in MemberNamesAt(store.Index).Where(_ => !store.IsByCallee || IsText(store.Target.Type)))
            Add(node, AsName(name));
        foreach (var key in store.Setter is null ? [] : _code.Stack.InputsOf(store.Index).Skip(1).SkipLast(1))
            Add(node, NodeOf(key));
        if (store.Value is not { IsProduced: var isProduced } value)
            return;

        if (IsText(store.Target.Type))
            Add(node, NodeOf(value));
        else if (isProduced && _code.Expressions.Of(value) is { } copied)
            AddCopy(node, value, copied);

        // What is stored in a secret's place was one already.
        if (!IsTextVariable(value))
            return;

        foreach (var name in _hidden.MarksOf(store.Target).Concat(MarksAt(store.Index)).Append(store.Target.Text))
            Add(NodeOf(value), AsName(name));
    }

    // An object that a method such as GetCredentials returns masks its own secrets.
    private void AddCopy(object node, StackValue value, Expression copied)
    {
        if (copied.Kind == ExpressionKind.Variable)
            Add(node, NodeOf(value));

        var isNumber = copied.Type is { IsPrimitive: true, MetadataType: not MetadataType.Boolean };
        foreach (var name in isNumber ? MemberNamesAt(value.Producer) : MarksAt(value.Producer))
            Add(node, AsName(name));
    }

    private IEnumerable<string> MemberNamesAt(int index)
    {
        var isPlumbing = _code.IsPlumbing(index) || _code[index].OpCode == OpCodes.Newobj;
        if (isPlumbing || _code[index].Operand is TypeReference)
            return [];
        if (_code[index].Operand is not MemberReference { DeclaringType: { } owner } member)
            return [];
        if (_code.Machine?.Is(owner) == true || MethodNames.IsClosure(owner))
            return member is MethodReference local && MemberNames.OfMethod(local) is { } function ? [function] : [];

        // A text in a type such as ApiKey is a secret, whatever its own name.
        var type = member is FieldReference field ? field.FieldType : ((MethodReference)member).ReturnType;
        var isStored = member is FieldReference || member.Name.StartsWith("set_", StringComparison.Ordinal);
        string[] names = [member.Name, .. MarksAt(index)];
        return isStored && (IsText(type) || ValueCode.IsVoid(type)) ? names.Append(owner.Name) : names;
    }

    private IEnumerable<string> MarksAt(int index) => _code[index].Operand switch
    {
        ParameterDefinition { Index: >= 0 } parameter => _hidden.MarksOfParameter(parameter.Name),
        MemberReference member and not TypeReference => HiddenMembers.MarksOf(member),
        _ => [],
    };

    private IEnumerable<string> ParameterNamesAt(int index) => _code[index].Operand is MethodReference method
        ? HiddenMembers.ParametersOf(method)?.SelectMany(static names => names) ?? []
        : [];

    private sealed record Name(string Text);
}
