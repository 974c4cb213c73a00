using System.Text.Json;

namespace DebugTree.Cli;

/// <summary>What a starting process says of itself.</summary>
/// <param name="Runtime">Its runtime's version.</param>
/// <param name="RuntimeFolder">Where that runtime is.</param>
/// <param name="Entry">Its entry assembly; empty in a single file.</param>
/// <param name="Folder">Its own folder.</param>
/// <param name="Assemblies">All that its host would load, the frameworks' too.</param>
/// <param name="DepsFiles">Its own deps file, if it has one, and the frameworks'.</param>
internal sealed record ProgramInfo(Version Runtime, string RuntimeFolder, string Entry, string Folder, string[] Assemblies, string[] DepsFiles)
{
    private const int OldestRuntime = 8;

    private static readonly string[] OurAssemblies =
    [
        "DebugTree", "DebugTree.Agent", "DebugTree.AspNetCore", "DebugTree.Cli", "DebugTree.Extensions.Logging", "DebugTree.Hook",
        "DebugTree.Serilog", "DebugTree.Toolkit", "DebugTree.Tracing", "DebugTree.Weaver", "DebugTree.Xunit", "DebugTree.Xunit.V2",
    ];

    // Frameworks are in shared/NAME/VERSION.
    private readonly string _frameworks = Path.GetFullPath(Path.Combine(RuntimeFolder, "..", "..")) + Path.DirectorySeparatorChar;

    public string Name => Entry.Length > 0 ? Path.GetFileName(Entry) : $"The program in {Folder}";

    /// <summary>Why none of it can be traced, as the end of a sentence; null if nothing stands in the way.</summary>
    public string? WhyUntraceable
    {
        get
        {
            if (Entry.Length == 0)
                return "it is published as a single file. Run its ordinary build";
            if (Runtime.Major < OldestRuntime)
                return $"it runs on a runtime older than .NET {OldestRuntime}. DOTNET_ROLL_FORWARD=LatestMajor may give it a newer one";
            return RuntimeFolder == Folder ? "it is self-contained. Run its ordinary build" : null;
        }
    }

    /// <summary>
    /// Whether it is one of ours, or a tool from a package, whose deps file also calls its parts projects.
    /// </summary>
    public bool IsTool { get; } = IsOurs(Entry) || File.Exists(Path.Combine(Folder, "DotnetToolSettings.xml"));

    public static ProgramInfo Read(BinaryReader request) => new(
        Runtime: Version.Parse(request.ReadString()),
        RuntimeFolder: request.ReadString(),
        Entry: request.ReadString(),
        Folder: request.ReadString(),
        Assemblies: request.ReadString().Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
        DepsFiles: request.ReadString().Split(';', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Recording itself runs on the System libraries, also where a program has its own copy of one.</summary>
    public bool MayBeRewritten(string assembly) =>
        !IsOurs(assembly) && !IsInFramework(assembly) && !Path.GetFileName(assembly).StartsWith("System.", StringComparison.Ordinal);

    /// <summary>The names of the files that were built from the user's projects.</summary>
    public HashSet<string> UsersFiles()
    {
        if (IsTool)
            return [];
        if (Array.Find(DepsFiles, file => !IsInFramework(file) && File.Exists(file)) is { } depsFile)
            return ProjectFilesIn(depsFile);

        // Packages seldom bring their symbols along.
        var withSymbols = Assemblies.Where(static assembly => File.Exists(Path.ChangeExtension(assembly, ".pdb")));
        return [.. withSymbols.Append(Entry).Select(static assembly => Path.GetFileName(assembly))];
    }

    private static bool IsOurs(string assembly) => OurAssemblies.Contains(Path.GetFileNameWithoutExtension(assembly));

    private static HashSet<string> ProjectFilesIn(string depsFile)
    {
        using var deps = JsonDocument.Parse(File.ReadAllText(depsFile));
        var libraries = deps.RootElement.GetProperty("libraries");
        var targets = deps.RootElement.GetProperty("targets").EnumerateObject();
        var files = new HashSet<string>();
        foreach (var library in targets.SelectMany(static target => target.Value.EnumerateObject()))
        {
            var isProject = libraries.TryGetProperty(library.Name, out var facts) && facts.GetProperty("type").ValueEquals("project");
            if (isProject && library.Value.TryGetProperty("runtime", out var runtime))
                files.UnionWith(runtime.EnumerateObject().Select(static file => Path.GetFileName(file.Name)));
        }

        return files;
    }

    private bool IsInFramework(string path) => path.StartsWith(_frameworks, StringComparison.Ordinal);
}
