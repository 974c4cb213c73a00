using System.Reflection;
using System.Runtime.Loader;
using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>For rewritten code: keeps a program from seeing that its assemblies are copies.</summary>
public static class OriginalAssemblies
{
    private const string DepsFiles = "APP_CONTEXT_DEPS_FILES";

    private static readonly Assembly Agent = typeof(OriginalAssemblies).Assembly;
    private static readonly Dictionary<string, string> ByCopy = [];

    internal static bool AreReplaced => ByCopy.Count > 0;

    /// <summary>Replaces <see cref="Assembly.Location"/>, from which programs find their files.</summary>
    /// <param name="assembly">Any assembly.</param>
    public static string LocationOf(Assembly assembly) => OriginalOf(assembly.Location);

    /// <summary>Replaces <c>Assembly.CodeBase</c>.</summary>
    /// <param name="assembly">Any assembly.</param>
    [Obsolete("As the property is.")]
    public static string? CodeBaseOf(Assembly assembly)
    {
        var codeBase = assembly.CodeBase;
        if (codeBase is null || !ByCopy.TryGetValue(assembly.Location, out var original))
            return codeBase;
        return "file:///" + original.Replace(Path.DirectorySeparatorChar, '/').TrimStart('/');
    }

    /// <summary>Replaces <see cref="Module.FullyQualifiedName"/>.</summary>
    /// <param name="module">Any module.</param>
    public static string PathOf(Module module) => OriginalOf(module.FullyQualifiedName);

    /// <summary>Replaces <see cref="Assembly.GetReferencedAssemblies"/>.</summary>
    /// <param name="assembly">Any assembly.</param>
    public static AssemblyName[] ReferencesOf(Assembly assembly)
    {
        var agent = Agent.GetName().Name;
        return Array.FindAll(assembly.GetReferencedAssemblies(), name => name.Name != agent);
    }

    /// <summary>Replaces <see cref="AppDomain.GetAssemblies"/>.</summary>
    /// <param name="domain">The process's domain.</param>
    public static Assembly[] AssembliesIn(AppDomain domain) =>
        Array.FindAll(domain.GetAssemblies(), static assembly => !BelongsToAgent(assembly));

    internal static void Initialize(string depsFile)
    {
        var folder = Path.GetDirectoryName(depsFile)!;
        var trusted = (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(Path.PathSeparator);
        foreach (var original in File.ReadAllLines(Path.Combine(folder, RunProtocol.OriginalsFile)))
        {
            // Only the end of the path is compared, because the host resolves symbolic links in it.
            var separator = Path.DirectorySeparatorChar;
            var ending = $"{separator}{Path.GetFileName(folder)}{separator}{Path.GetFileName(original)}";
            if (Array.Find(trusted, path => path.EndsWith(ending, StringComparison.Ordinal)) is { } copy)
                ByCopy[copy] = original;
        }

        if (AppContext.GetData(DepsFiles) is string files)
            AppContext.SetData(DepsFiles, files.Replace(";" + depsFile, "", StringComparison.Ordinal));
    }

    internal static bool BelongsToAgent(Assembly assembly) =>
        AssemblyLoadContext.GetLoadContext(assembly) == AssemblyLoadContext.GetLoadContext(Agent)
        || assembly.GetName().Name == "DebugTree.Hook";

    private static string OriginalOf(string path) => ByCopy.GetValueOrDefault(path, path);
}
