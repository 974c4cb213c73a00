using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>What the methods of one module share while they are rewritten.</summary>
internal sealed class ModuleKit
{
    private readonly Lazy<bool> _usesRawMemory;

    public ModuleKit(ModuleDefinition module, Recipient recipient, List<Chosen> chosen)
    {
        Chosen = chosen.ToDictionary(static each => each.Method);
        Recipient = recipient;
        Api = new RuntimeApi(module, recipient);
        Fields = new MethodFields(module, Api.TracedMethod, recipient);
        _usesRawMemory = new(() => RawMemory.IsUsedBy(module));
    }

    public Recipient Recipient { get; }

    public Dictionary<MethodDefinition, Chosen> Chosen { get; }

    public RuntimeApi Api { get; }

    public MethodFields Fields { get; }

    public bool UsesRawMemory => _usesRawMemory.Value;
}
