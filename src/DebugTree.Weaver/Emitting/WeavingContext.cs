using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>What the methods of one module share while they are rewritten.</summary>
internal sealed class WeavingContext
{
    public WeavingContext(ModuleDefinition module, TargetRuntime runtime, List<SelectedMethod> selected)
    {
        Selected = selected.Where(static each => each.IsTraced).ToDictionary(static each => each.Method);
        Runtime = runtime;
        Api = new RuntimeApi(module, runtime);
        Fields = new MethodFields(module, Api.TracedMethod, runtime);
        References = new ReadableReferences(module, isNeeded: selected.Count > 0);
    }

    public TargetRuntime Runtime { get; }

    public Dictionary<MethodDefinition, SelectedMethod> Selected { get; }

    /// <summary>Whether methods mark what each test covers, for <c>why</c>.</summary>
    public bool Covers { get; init; }

    public HashSet<TypeDefinition> TestClasses => field ??=
        [.. Selected.Values.Where(static each => each.IsTest).Select(static each => each.Method.DeclaringType)];

    public RuntimeApi Api { get; }

    public MethodFields Fields { get; }

    public SourceFiles Sources { get; } = new();

    public bool UsesRawMemory => References.MayBeRaw;

    public ReadableReferences References { get; }
}
