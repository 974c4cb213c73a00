using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>
/// The members of DebugTree.Tracing or of the agent that rewritten code calls. They are built by hand, since importing
/// them would add a reference to that assembly's version of the framework.
/// </summary>
internal sealed class RuntimeApi
{
    private readonly ModuleDefinition _module;
    private readonly AssemblyNameReference _scope;
    private readonly Dictionary<string, MethodReference> _spanMethods = [];
    private readonly MethodReference _show;
    private readonly MethodReference _showRef;
    private readonly Lazy<bool> _mayHaveUninitializedSpans;

    public RuntimeApi(ModuleDefinition module, TargetRuntime runtime)
    {
        _module = module;
        _mayHaveUninitializedSpans = new(() => UninitializedSpans.MayOccurIn(module));
        _scope = ReferenceTo(runtime, module) ?? AddReference(runtime, module);
        TracedMethod = new TypeReference(runtime.Assembly, runtime.TypeNames.Method, module, _scope);
        Call = new TypeReference(runtime.Assembly, runtime.TypeNames.Call, module, _scope);
        Enumeration = new TypeReference(runtime.Assembly, runtime.TypeNames.Enumeration, module, _scope);

        var types = module.TypeSystem;
        var field = new ByReferenceType(TracedMethod);
        TypeReference[] site = [field, types.String, types.String, types.String, types.Int32];
        Begin = Static(Call, "Begin", Call, runtime == TargetRuntime.Run ? [.. site, types.Int32, types.String] : site);
        See = Static(Call, "See", types.Void, types.Object, Call);
        Unwind = Static(Call, "Unwind", types.Void, Call, types.Boolean);
        Throw = Static(Call, "Throw", types.Void, types.Object, Call, types.Boolean);
        Start = Static(Call, "Start", types.Void, Call);
        Continue = Static(Call, "Continue", types.Void, Call);
        Probes = new ProbeApi(Call, types);
        Enter = Instance(Call, "Enter");
        Keep = Instance(Call, "Keep");
        Leave = Instance(Call, "Leave");
        LeaveWithTask = Instance(Call, "LeaveWithTask", types.Object, types.Boolean);
        After = Instance(Call, "After", types.Int32);
        ShowObject = Instance(Call, "ShowObject", types.Object);
        ShowText = Instance(Call, "ShowText", types.String);
        _show = Generic("Show", static item => [item]);
        _showRef = Generic("ShowRef", item => [new ByReferenceType(item), types.Boolean]);
        EnumerationOf = Static(Enumeration, "Of", Enumeration, Call);
        Resume = Static(Enumeration, "Resume", Enumeration, Enumeration, types.Boolean);
        Pause = Instance(Enumeration, "Pause");
        Finish = Instance(Enumeration, "Finish", types.Boolean);
    }

    public TypeReference TracedMethod { get; }

    public TypeReference Call { get; }

    public TypeReference Enumeration { get; }

    public MethodReference Begin { get; }

    public MethodReference See { get; }

    public MethodReference Unwind { get; }

    public MethodReference Throw { get; }

    public MethodReference Start { get; }

    public MethodReference Continue { get; }

    public ProbeApi Probes { get; }

    public MethodReference Enter { get; }

    public MethodReference Keep { get; }

    public MethodReference Leave { get; }

    public MethodReference LeaveWithTask { get; }

    public MethodReference After { get; }

    public MethodReference ShowObject { get; }

    public MethodReference ShowText { get; }

    public MethodReference EnumerationOf { get; }

    public MethodReference Resume { get; }

    public MethodReference Pause { get; }

    public MethodReference Finish { get; }

    public static bool IsReferencedBy(ModuleDefinition module) =>
        ReferenceTo(TargetRuntime.Program, module) is not null;

    /// <summary>A static method of the agent, for a run.</summary>
    public MethodReference OfAgent(
        string type, string name, TypeReference returns, params TypeReference[] parameters) =>
        Static(new TypeReference(TargetRuntime.Run.Assembly, type, _module, _scope), name, returns, parameters);

    public MethodReference Show(TypeReference type) => With(_show, type);

    public MethodReference ShowRef(TypeReference type) => With(_showRef, type);

    /// <summary><c>ShowSpan</c> or <c>ShowReadOnlySpan</c>, with the module's own span type reference.</summary>
    public MethodReference ShowSpan(GenericInstanceType span)
    {
        var name = "Show" + span.Name.Split('`')[0];
        if (UninitializedSpans.IsWritableSpan(span) && _mayHaveUninitializedSpans.Value)
            name += "UnlessOnStack";
        if (!_spanMethods.TryGetValue(name, out var method))
        {
            method = Generic(name, item => [new GenericInstanceType(span.ElementType) { GenericArguments = { item } }]);
            _spanMethods.Add(name, method);
        }

        return With(method, span.GenericArguments[0]);
    }

    private static AssemblyNameReference? ReferenceTo(TargetRuntime runtime, ModuleDefinition module) =>
        module.AssemblyReferences.FirstOrDefault(reference => reference.Name == runtime.Assembly);

    // Version 0 binds to any version.
    private static AssemblyNameReference AddReference(TargetRuntime runtime, ModuleDefinition module)
    {
        var reference = new AssemblyNameReference(runtime.Assembly, new Version(0, 0, 0, 0));
        module.AssemblyReferences.Add(reference);
        return reference;
    }

    private static GenericInstanceMethod With(MethodReference method, TypeReference argument) =>
        new(method) { GenericArguments = { argument } };

    private static MethodReference Static(
        TypeReference owner, string name, TypeReference returns, params TypeReference[] parameters)
    {
        var method = new MethodReference(name, returns, owner);
        AddParameters(method, parameters);
        return method;
    }

    private static void AddParameters(MethodReference method, TypeReference[] types)
    {
        foreach (var type in types)
            method.Parameters.Add(new ParameterDefinition(type));
    }

    private MethodReference Instance(TypeReference owner, string name, params TypeReference[] parameters)
    {
        var method = Static(owner, name, _module.TypeSystem.Void, parameters);
        method.HasThis = true;
        return method;
    }

    private MethodReference Generic(string name, Func<TypeReference, TypeReference[]> parametersFor)
    {
        var method = Instance(Call, name);
        var item = new GenericParameter("T", method);
        method.GenericParameters.Add(item);
        AddParameters(method, parametersFor(item));
        return method;
    }
}
