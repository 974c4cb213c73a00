using System.Text.Json;

namespace DebugTree.Cli;

/// <summary>What a run needs from a program's deps.json.</summary>
internal sealed class DepsFile
{
    public DepsFile(string path)
    {
        using var deps = JsonDocument.Parse(File.ReadAllText(path));
        var libraries = deps.RootElement.GetProperty("libraries");
        var targets = deps.RootElement.GetProperty("targets").EnumerateObject();
        foreach (var library in targets.SelectMany(static target => target.Value.EnumerateObject()))
        {
            if (libraries.TryGetProperty(library.Name, out var info) && info.GetProperty("type").ValueEquals("project"))
                ProjectFiles.UnionWith(Assets(library, "runtime").Select(static asset => Path.GetFileName(asset.Name)));

            var native = Assets(library, "runtimeTargets")
                .Where(static asset => asset.Value.GetProperty("assetType").ValueEquals("native"));
            NativeFiles.AddRange(native.Select(static asset => asset.Name));
            NativeFiles.AddRange(Assets(library, "native").Select(static asset => Path.GetFileName(asset.Name)));
        }
    }

    /// <summary>The names of the assemblies that were built from projects.</summary>
    public HashSet<string> ProjectFiles { get; } = [];

    /// <summary>The native libraries for all systems, relative to the program's folder.</summary>
    public List<string> NativeFiles { get; } = [];

    private static JsonProperty[] Assets(JsonProperty library, string kind) =>
        library.Value.TryGetProperty(kind, out var assets) ? [.. assets.EnumerateObject()] : [];
}
