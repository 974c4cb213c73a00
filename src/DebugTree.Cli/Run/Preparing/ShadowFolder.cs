using System.Text.Json;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>
/// A folder that mirrors a program's own during one run: copies of the rewritten assemblies, a deps file that makes
/// the host prefer them, and links to all else, since native libraries are looked for beside their assembly.
/// </summary>
internal sealed class ShadowFolder
{
    private const string Library = "DebugTree.Run/1.0.0";
    private const string AboveAnyOther = "65534.0.0.0";

    private readonly string _folder;
    private readonly string _programFolder;
    private readonly HashSet<string> _generated;
    private readonly HashSet<string> _linked;

    public ShadowFolder(string folder, ProgramInfo program, List<CacheEntry> assemblies, string recording)
    {
        _folder = folder;
        _programFolder = program.Folder;
        DepsFile = Path.Combine(folder, "debugtree.deps.json");

        // All that is written comes before the links, so that nothing is written through one.
        foreach (var assembly in assemblies)
            CopyIn(assembly.Copy);
        var originals = assemblies.ConvertAll(static assembly => assembly.Original);
        File.WriteAllLines(Path.Combine(folder, RunProtocol.OriginalsFile), originals);
        File.WriteAllText(Path.Combine(folder, RunProtocol.RecordingFile), recording);
        WriteDeps(program, originals.Select(original => RelativePath(program, InFolder(original))));
        _generated = [.. EntriesIn(folder).Select(static entry => entry.Name)];

        foreach (var entry in EntriesIn(program.Folder).Where(entry => !Path.Exists(InFolder(entry.Name))))
            Link(entry);
        _linked = [.. EntriesIn(folder).Select(StateOf)];
    }

    public string DepsFile { get; }

    /// <summary>
    /// Code that has no hook, such as reflection, gets a copy's location. What it wrote there is first copied to the
    /// program's folder, where it would have been.
    /// </summary>
    public void Delete(Warnings warnings)
    {
        try
        {
            foreach (var entry in Directory.Exists(_folder) ? EntriesIn(_folder) : [])
            {
                if (!_generated.Contains(entry.Name) && !_linked.Contains(StateOf(entry)))
                    CopyBack(entry, _programFolder);
            }

            CachePruner.TryDelete(_folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warnings.Write($"What the program wrote to {_folder} stays there for 14 days: {error.Message}");
        }
    }

    private static FileSystemInfo[] EntriesIn(string folder) => new DirectoryInfo(folder).GetFileSystemInfos();

    // Windows may have a copy in place of a link.
    private static string StateOf(FileSystemInfo entry) =>
        $"{entry.Name}/{entry.LinkTarget ?? $"{entry.LastWriteTimeUtc.Ticks}"}";

    private static void CopyBack(FileSystemInfo entry, string folder)
    {
        var target = Path.Combine(folder, entry.Name);
        if (entry is DirectoryInfo)
        {
            Directory.CreateDirectory(target);
            Array.ForEach(EntriesIn(entry.FullName), child => CopyBack(child, target));
        }
        else if (!RealPath.AreSame(entry.FullName, target))
        {
            File.Copy(entry.FullName, target, overwrite: true);
        }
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
        catch (Exception error)
            when (OperatingSystem.IsWindows() && error is IOException or UnauthorizedAccessException)
        {
            // Links take a privilege there.
            if (entry.Extension is ".dll" or ".json")
                File.Copy(entry.FullName, InFolder(entry.Name));
        }
    }

    private void WriteDeps(ProgramInfo program, IEnumerable<string> paths)
    {
        var target = $".NETCoreApp,Version=v{program.Runtime.Major}.0";
        var versions = $"\"assemblyVersion\": \"{AboveAnyOther}\", \"fileVersion\": \"{AboveAnyOther}\"";
        var asset = $$"""{ "rid": "any", "assetType": "runtime", {{versions}} }""";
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
