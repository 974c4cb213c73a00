using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>What the methods of one module share while they are rewritten.</summary>
internal sealed class ModuleKit
{
    private readonly Lazy<bool> _usesRawMemory;

    public ModuleKit(ModuleDefinition module)
    {
        Api = new RuntimeApi(module);
        Fields = new MethodFields(module, Api.TracedMethod);
        _usesRawMemory = new(() => RawMemory.IsUsedBy(module));
    }

    public RuntimeApi Api { get; }

    public MethodFields Fields { get; }

    public bool UsesRawMemory => _usesRawMemory.Value;
}
