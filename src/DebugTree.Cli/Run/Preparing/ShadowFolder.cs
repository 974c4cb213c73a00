using System.Text.Json;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>
/// A folder that stands for a program's own during one run: copies of the rewritten assemblies, a deps file that makes
/// the host prefer them, and links to all else, since native libraries are looked for beside their assembly.
/// </summary>
internal sealed class ShadowFolder
{
    private const string Library = "DebugTree.Run/1.0.0";
    private const string AboveAnyOther = "65534.0.0.0";

    private readonly string _folder;
    private readonly string[] _ownEntries;

    public ShadowFolder(string folder, ProgramInfo program, List<CacheEntry> assemblies)
    {
        _folder = folder;
        DepsFile = Path.Combine(folder, "debugtree.deps.json");

        // All that is written comes before the links, so that nothing is written through one.
        foreach (var assembly in assemblies)
            CopyIn(assembly.Copy);
        File.WriteAllLines(Path.Combine(folder, RunProtocol.OriginalsFile), assemblies.Select(static assembly => assembly.Original));
        WriteDeps(program, assemblies.Select(assembly => RelativePath(program, InFolder(assembly.Original))));
        var besideProgram = new DirectoryInfo(program.Folder).EnumerateFileSystemInfos();
        foreach (var entry in besideProgram.Where(entry => !Path.Exists(InFolder(entry.Name))))
            Link(entry);
        _ownEntries = Directory.GetFileSystemEntries(folder);
    }

    public string DepsFile { get; }

    /// <summary>
    /// A library that asks where a traced assembly is may have written beside the copy, and that must not vanish.
    /// </summary>
    public void Delete(Warnings warnings)
    {
        var written = Directory.Exists(_folder) ? Directory.GetFileSystemEntries(_folder).Except(_ownEntries).FirstOrDefault() : null;
        if (written is null)
            CachePruner.TryDelete(_folder);
        else
            warnings.Write($"The program has written {written}, beside the copy of an assembly. That folder stays for 14 days.");
    }

    // The host takes no absolute path.
    private static string RelativePath(ProgramInfo program, string path)
    {
        var relative = Path.GetRelativePath(program.Folder, path);
        if (Path.IsPathRooted(relative))
            throw new IOException("the cache is on another drive. Set DEBUGTREE_CACHE to a folder on the program's.");
        return relative.Replace(Path.DirectorySeparatorChar, '/');
    }

    private string InFolder(string file) => Path.Combine(_folder, Path.GetFileName(file));

    private void CopyIn(string assembly)
    {
        File.Copy(assembly, InFolder(assembly));
        var symbols = Path.ChangeExtension(assembly, ".pdb");
        if (File.Exists(symbols))
            File.Copy(symbols, InFolder(symbols));
    }

    private void Link(FileSystemInfo entry)
    {
        try
        {
            if (entry is DirectoryInfo)
                Directory.CreateSymbolicLink(InFolder(entry.Name), entry.FullName);
            else
                File.CreateSymbolicLink(InFolder(entry.Name), entry.FullName);
        }
        catch (Exception error) when (OperatingSystem.IsWindows() && error is IOException or UnauthorizedAccessException)
        {
            // Links take a privilege there.
            if (entry.Extension is ".dll" or ".json")
                File.Copy(entry.FullName, InFolder(entry.Name));
        }
    }

    private void WriteDeps(ProgramInfo program, IEnumerable<string> paths)
    {
        var target = $".NETCoreApp,Version=v{program.Runtime.Major}.0";
        var asset = $$"""
            { "rid": "any", "assetType": "runtime", "assemblyVersion": "{{AboveAnyOther}}", "fileVersion": "{{AboveAnyOther}}" }
            """;
        var files = paths.Select(path => $"  \"{JsonEncodedText.Encode(path)}\": {asset}");
        File.WriteAllText(DepsFile, $$"""
            {
              "runtimeTarget": { "name": "{{target}}" },
              "targets": { "{{target}}": { "{{Library}}": { "runtimeTargets": {
            {{string.Join(",\n", files)}}
              } } } },
              "libraries": { "{{Library}}": { "type": "project", "serviceable": false, "sha512": "" } }
            }
            """);
    }
}
