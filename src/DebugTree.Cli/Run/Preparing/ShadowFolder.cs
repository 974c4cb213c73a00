using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>
/// A folder that stands in for a program's own during one run: copies of the rewritten assemblies, a deps file that
/// makes the host prefer them, and a mirror of all else, since native libraries are looked for beside their assembly.
/// </summary>
internal sealed class ShadowFolder
{
    private readonly string _folder;
    private readonly FolderMirror _mirror;

    public ShadowFolder(string folder, ProgramInfo program, List<CacheEntry> assemblies, string recording)
    {
        _folder = folder;

        // All that is written comes before the links, so that nothing is written through one.
        foreach (var assembly in assemblies)
            CopyIn(assembly.Copy);
        var originals = assemblies.ConvertAll(static assembly => assembly.Original);
        File.WriteAllLines(Path.Combine(folder, RunProtocol.OriginalsFile), originals);
        File.WriteAllText(Path.Combine(folder, RunProtocol.RecordingFile), recording);
        DepsFile = AdditionalDeps.Write(folder, program, originals.Select(static path => Path.GetFileName(path)));
        _mirror = new FolderMirror(program.Folder, folder);
    }

    public string DepsFile { get; }

    public bool MirrorsAll => _mirror.IsComplete;

    /// <summary>
    /// Code that has no hook, such as reflection, gets a copy's location. What it wrote there is first copied to the
    /// program's folder, where it would have been.
    /// </summary>
    public void Delete(Warnings warnings)
    {
        try
        {
            if (Directory.Exists(_folder))
                _mirror.CopyBackChanges();
            CachePruner.TryDelete(_folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warnings.Write($"What the program wrote to {_folder} stays there for 14 days: {error.Message}");
        }
    }

    private string InFolder(string file) => Path.Combine(_folder, Path.GetFileName(file));

    private void CopyIn(string assembly)
    {
        File.Copy(assembly, InFolder(assembly));
        var symbols = Path.ChangeExtension(assembly, ".pdb");
        if (File.Exists(symbols))
            File.Copy(symbols, InFolder(symbols));
    }
}
