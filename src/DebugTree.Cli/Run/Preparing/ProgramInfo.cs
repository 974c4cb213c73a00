namespace DebugTree.Cli;

/// <summary>What a starting process sends about itself.</summary>
/// <param name="Entry">Its entry assembly; empty in a single file.</param>
/// <param name="Assemblies">All that its host would load, the frameworks' too.</param>
/// <param name="NativeFolders">Where its host looks for native libraries.</param>
/// <param name="DepsFiles">Its own deps file, if it has one, and the frameworks'.</param>
internal sealed record ProgramInfo(
    Version Runtime,
    string RuntimeFolder,
    string Entry,
    string Folder,
    string[] Assemblies,
    string[] NativeFolders,
    string[] DepsFiles)
{
    private const int OldestRuntime = 8;

    private static readonly string[] OurAssemblies =
    [
        "DebugTree", "DebugTree.Agent", "DebugTree.AspNetCore", "DebugTree.Cli", "DebugTree.Extensions.Logging",
        "DebugTree.Hook", "DebugTree.Logs", "DebugTree.Serilog", "DebugTree.Toolkit", "DebugTree.Tracing",
        "DebugTree.Weaver", "DebugTree.Xunit", "DebugTree.Xunit.V2",
    ];

    // Frameworks are in shared/NAME/VERSION.
    private readonly string _frameworks =
        Path.GetFullPath(Path.Combine(RuntimeFolder, "..", "..")) + Path.DirectorySeparatorChar;

    public string Name => Entry.Length > 0 ? Path.GetFileName(Entry) : $"The program in {Folder}";

    /// <summary>Why none of it can be traced, as the end of a sentence; null if it can.</summary>
    public string? WhyUntraceable
    {
        get
        {
            if (Entry.Length == 0)
                return "it is published as a single file. Run its ordinary build";
            if (Runtime.Major < OldestRuntime)
                return "its runtime is too old. DOTNET_ROLL_FORWARD=LatestMajor may give it .NET 8 or later";
            if (RuntimeFolder == Folder)
                return "it is self-contained. Run its ordinary build";

            // Given a second deps file, the host checks every listed file, and would refuse to start the program.
            var missing = Assemblies.Concat(NativeFiles()).FirstOrDefault(static file => !File.Exists(file));
            return missing is null ? null : $"its deps file lists {missing}, which is missing. Build it again";
        }
    }

    /// <summary>Whether it is ours, or a packaged tool, whose deps file also calls its parts projects.</summary>
    public bool IsTool =>
        IsOurs(Entry) || File.Exists(Path.Combine(Folder, "DotnetToolSettings.xml")) || IsInPackage(DepsPath ?? Entry);

    // A package's host for the user's code, such as testhost.dll or ef.dll, is started with the user's deps file.
    private string? DepsPath => Array.Find(DepsFiles, file => !IsInFramework(file) && File.Exists(file));

    private DepsFile? Deps => field ??= DepsPath is { } path ? new DepsFile(path) : null;

    public static ProgramInfo Read(BinaryReader request) => new(
        Runtime: Version.Parse(request.ReadString()),
        RuntimeFolder: request.ReadString(),
        Entry: request.ReadString(),
        Folder: request.ReadString(),
        Assemblies: request.ReadString().Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
        NativeFolders: request.ReadString().Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
        DepsFiles: request.ReadString().Split(';', StringSplitOptions.RemoveEmptyEntries));

    public bool MayBeRewritten(string assembly) => !IsOurs(assembly) && !IsInFramework(assembly);

    /// <summary>Recording itself runs on the System libraries, also where a program has its own copy of one.</summary>
    public bool MayBeTraced(string assembly) =>
        MayBeRewritten(assembly) && !Path.GetFileName(assembly).StartsWith("System.", StringComparison.Ordinal);

    /// <summary>MSTest 3 copies its adapter beside the tests, and leaves it out of their deps file.</summary>
    public IEnumerable<string> UnlistedTestAdapters() =>
        from file in Directory.EnumerateFiles(Folder, "Microsoft.VisualStudio.TestPlatform.MSTest*.dll")
        where !Array.Exists(Assemblies, listed => Path.GetFileName(listed) == Path.GetFileName(file))
        select file;

    /// <summary>The names of the files that were built from the user's projects.</summary>
    public HashSet<string> UsersFiles()
    {
        if (IsTool)
            return [];
        if (Deps is not null)
            return Deps.ProjectFiles;

        // Packages seldom bring their symbols along.
        var withSymbols = Assemblies.Where(static assembly => File.Exists(Path.ChangeExtension(assembly, ".pdb")));
        return [.. withSymbols.Append(Entry).Select(static assembly => Path.GetFileName(assembly))];
    }

    private static bool IsOurs(string assembly) => OurAssemblies.Contains(Path.GetFileNameWithoutExtension(assembly));

    // NuGet writes this file into each package that it extracts.
    private static bool IsInPackage(string path) =>
        Path.GetDirectoryName(path) is { } folder
        && (File.Exists(Path.Combine(folder, ".nupkg.metadata")) || IsInPackage(folder));

    // The host takes this system's files only, and their folders are the ones that it searches.
    private IEnumerable<string> NativeFiles() =>
        from file in Deps?.NativeFiles ?? []
        let path = Path.GetFullPath(file, Folder)
        where NativeFolders.Contains(Path.GetDirectoryName(path) + Path.DirectorySeparatorChar)
        select path;

    private bool IsInFramework(string path) => path.StartsWith(_frameworks, StringComparison.Ordinal);
}
