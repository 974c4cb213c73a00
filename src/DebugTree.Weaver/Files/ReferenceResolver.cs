using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Finds assemblies by name among the given files, and opens each only when it is needed.</summary>
internal sealed class ReferenceResolver(IEnumerable<string> files) : IAssemblyResolver
{
    private readonly ILookup<string, string> _files =
        files.ToLookup(static file => Path.GetFileNameWithoutExtension(file), StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, AssemblyDefinition> _opened = new(StringComparer.OrdinalIgnoreCase);

    public AssemblyDefinition Resolve(AssemblyNameReference name)
    {
        if (_opened.TryGetValue(name.Name, out var opened))
            return opened;

        var file = _files[name.Name].FirstOrDefault() ?? throw new AssemblyResolutionException(name);
        var parameters = new ReaderParameters { AssemblyResolver = this, MetadataResolver = new TypeResolver(this) };
        var assembly = AssemblyDefinition.ReadAssembly(file, parameters);
        _opened.Add(name.Name, assembly);
        return assembly;
    }

    public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        foreach (var assembly in _opened.Values)
            assembly.Dispose();
    }
}
