using DebugTree.Tracing;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// What one body's probes share: the code that they are to put in, and their variables. The code goes in all at once,
/// since everything that is known of the body holds only until then.
/// </summary>
/// <param name="call">Pushes the method's call, which may be null.</param>
internal sealed class ProbeCode(MethodCode code, BodyEditor body, WeavingContext context, Snippet? call)
{
    private readonly Dictionary<int, Snippet> _before = [];
    private readonly Dictionary<int, Snippet> _after = [];
    private readonly Dictionary<string, VariableDefinition> _temporaries = [];
    private readonly Dictionary<object, (int Number, string Text)> _variables = [];

    public MethodCode Code => code;

    public WeavingContext Context => context;

    public ProbeApi Api => context.Api.Probes;

    public TypeSystem Types => code.Method.Module.TypeSystem;

    public Snippet Call => call!;

    public SecretSources Secrets => field ??= new SecretSources(code);

    /// <summary>Whether a value of the type can be shown, as a number or as an object.</summary>
    public static bool CanBox([System.Diagnostics.CodeAnalysis.NotNullWhen(true)] TypeReference? type) =>
        type is not null && ValueCode.CanBeTypeArgument(type) && !StructSizes.IsHuge(type)
        && type.FullName is not ("System.ArgIterator" or "System.RuntimeArgumentHandle");

    public static bool IsNumber(TypeReference type) =>
        type.MetadataType is >= MetadataType.Boolean and <= MetadataType.Int64;

    /// <summary>Pushes a value as the long or the object that a probe takes.</summary>
    public static Snippet Widened(Snippet value, TypeReference type)
    {
        var code = new Snippet().Push(value);
        if (IsNumber(type))
            return code.Add(type.MetadataType == MetadataType.UInt32 ? OpCodes.Conv_U8 : OpCodes.Conv_I8);
        return type.IsValueType || type.IsGenericParameter ? code.Add(OpCodes.Box, type) : code;
    }

    /// <summary>Code that runs whenever the instruction is about to. A prefix stays with its instruction.</summary>
    public Snippet Before(int index)
    {
        while (index > 0 && code[index - 1].OpCode.OpCodeType == OpCodeType.Prefix)
            index--;
        return _before.TryGetValue(index, out var snippet) ? snippet : _before[index] = new Snippet();
    }

    /// <summary>Code that runs only when the instruction has.</summary>
    public Snippet After(int index) =>
        _after.TryGetValue(index, out var snippet) ? snippet : _after[index] = new Snippet();

    /// <summary><c>call?.Method(arguments)</c></summary>
    public void CallIfRecorded(Snippet target, MethodReference method, Snippet arguments) =>
        target.If(Call, then => then.Push(Call).Push(arguments).Call(method));

    /// <summary>A local that the probes share by its purpose.</summary>
    public VariableDefinition Local(TypeReference type, string purpose = "")
    {
        var key = $"{purpose} {type.FullName} {type.Scope?.Name}";
        return _temporaries.TryGetValue(key, out var local) ? local : _temporaries[key] = body.AddLocal(type);
    }

    /// <summary>The type of a local for such a value. Naming a class would load it.</summary>
    public TypeReference SlotType(TypeReference type) =>
        type.IsValueType || type.IsGenericParameter ? type : Types.Object;

    /// <summary>Copies the top of the stack.</summary>
    /// <returns>What pushes the copy.</returns>
    public Snippet Copy(Snippet target, TypeReference type)
    {
        var local = Local(SlotType(type));
        target.Add(OpCodes.Dup).Add(OpCodes.Stloc, local);
        return Snippet.Load(local);
    }

    /// <summary>Pushes a variable's number and its text.</summary>
    public Snippet Describe(Expression variable)
    {
        var key = (variable.Key, variable.Text);
        if (!_variables.TryGetValue(key, out var known))
        {
            var names = Secrets.NamesOf(variable).Where(name => name != variable.Text).Prepend(variable.Text);
            known = (_variables.Count, (char)KindOf(variable.Type!) + string.Join(ProbeTexts.BeforeName, names));
            _variables.Add(key, known);
        }

        return new Snippet().Push(known.Number).Push(known.Text);
    }

    /// <summary>The handle of a hand-written branch says nothing that the tree does not.</summary>
    public bool CanShow(Expression variable) =>
        variable.Type?.FullName != "DebugTree.ScopedBranch" && (CanBox(variable.Type) || IsReadableSpan(variable.Type));

    /// <summary><c>call.NumberIs(1, "ntotal", total)</c>, or what else fits the type.</summary>
    public void Show(Snippet target, Expression variable, Snippet value)
    {
        var type = variable.Type!;
        target.Push(Call).Push(Describe(variable));
        if (ValueCode.AsSpan(type) is { } span)
            target.Push(value).Call(Api.SpanIs(span));
        else
            target.Push(Widened(value, type)).Call(IsNumber(type) ? Api.NumberIs : Api.ObjectIs);
    }

    /// <summary>The same with the value that the variable has now.</summary>
    public void Show(Snippet target, Expression variable)
    {
        if (variable.Address is { } address)
            target.If(address, then => Show(then, variable, variable.Load!));
        else
            Show(target, variable, variable.Load!);
    }

    /// <returns>Whether there was any code.</returns>
    public bool Apply()
    {
        for (var index = code.Length - 1; index >= 0; index--)
            body.Surround(index, _before.GetValueOrDefault(index), _after.GetValueOrDefault(index));
        return _before.Count + _after.Count > 0;
    }

    private static VariableKind KindOf(TypeReference type) => type.MetadataType switch
    {
        MetadataType.Boolean => VariableKind.Boolean,
        MetadataType.Char => VariableKind.Character,
        _ when IsNumber(type) => VariableKind.Number,
        _ => SecretSources.IsText(type) ? VariableKind.Text : VariableKind.Other,
    };

    // With raw memory, a span may outlive what it points to. Text is nearly always a string's.
    private bool IsReadableSpan(TypeReference? type) =>
        type is not null && ValueCode.AsSpan(type) is { } span
        && (!context.UsesRawMemory || span.FullName == "System.ReadOnlySpan`1<System.Char>");
}
