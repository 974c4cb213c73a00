using System.Security.Cryptography;
using System.Text;
using DebugTree.Files;
using DebugTree.Weaver;

namespace DebugTree.Cli;

/// <summary>
/// Rewritten assemblies, by a hash of the original, its symbols, the options and the rewriter. An entry is a folder
/// that appears whole, by a rename, and never changes, so runs need no lock.
/// </summary>
internal sealed class RewriteCache((string Path, bool IsTemporary) root)
{
    private const string MatchedFile = "matched.txt";
    private const string WarningsFile = "warnings.txt";
    private const string UnavailableFile = "unavailable.txt";
    private const string ManifestFile = "manifest.txt";

    private readonly string _entries = Path.Combine(root.Path, "rewritten");
    private readonly string _runs = Path.Combine(root.Path, "runs");
    private bool _hasGrown;

    /// <param name="references">All of its program's assemblies.</param>
    /// <param name="filter">What to trace; null for a library that only gets hooks.</param>
    public CacheEntry Get(string assembly, string[] references, RunFilter? filter)
    {
        var folder = FindOrAdd(assembly, references, filter, sourceTimes: "");

        // A source file that did not match may have been put back since.
        var unavailable = File.ReadAllLines(Path.Combine(folder, UnavailableFile));
        if (unavailable.Length > 0)
        {
            var times = unavailable.Select(static path => new FileInfo(path).LastWriteTimeUtc.Ticks);
            folder = FindOrAdd(assembly, references, filter, string.Join(' ', times));
        }

        var matched = File.ReadAllLines(Path.Combine(folder, MatchedFile));
        var warnings = File.ReadAllLines(Path.Combine(folder, WarningsFile));
        return new CacheEntry(assembly, folder, matched, warnings);
    }

    public string NewRunFolder() => Directory.CreateDirectory(Path.Combine(_runs, CachePruner.NewName())).FullName;

    public void Prune()
    {
        if (root.IsTemporary)
            CachePruner.DeleteIfUnused(root.Path, _runs);
        else if (_hasGrown)
            CachePruner.Prune(_entries, _runs);
    }

    // A cleaner of old files, or a power cut, can leave an entry with a file missing or cut short.
    private static bool IsWhole(string folder)
    {
        var manifest = Path.Combine(folder, ManifestFile);
        return File.Exists(manifest) && File.ReadAllText(manifest) == ManifestOf(folder);
    }

    private static string ManifestOf(string folder)
    {
        var files = new DirectoryInfo(folder).GetFiles().Where(static file => file.Name != ManifestFile);
        return string.Join('\n', files.Select(static file => $"{file.Name} {file.Length}").Order());
    }

    private static string KeyOf(string assembly, RunFilter? filter, string sourceTimes)
    {
        string?[] settings =
        [
            typeof(Rewriter).Module.ModuleVersionId.ToString(),
            Path.GetFileName(assembly),
            filter?.IsUsers.ToString(),
            string.Join('\n', filter?.Include ?? []),
            string.Join('\n', filter?.Exclude ?? []),
            filter?.StartAt,
            filter?.Covers.ToString(),
            string.Join('\n', filter?.Lines ?? []),
            sourceTimes,
            $"{filter?.Detail} {string.Join(',', filter?.This ?? [])}",
        ];

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\0', settings)));
        hash.AppendData(File.ReadAllBytes(assembly));
        var symbols = Path.ChangeExtension(assembly, ".pdb");
        if (File.Exists(symbols))
            hash.AppendData(File.ReadAllBytes(symbols));
        return Convert.ToHexStringLower(hash.GetHashAndReset())[..32];
    }

    private static IEnumerable<string> WarningsOf(string assembly, RewriteReport report)
    {
        if (report.HasLostSymbols)
        {
            yield return $"The symbols of {Path.GetFileName(assembly)} cannot be read, so its calls and stack traces "
                + "have no lines or locals. Build it with -p:DebugType=portable.";
        }

        foreach (var method in report.Untraced.Where(static method => method.WasNamed))
            yield return $"{method.Name} is not traced, because {method.Reason}.";

        var otherCount = report.UnavailableSources.Count - 1;
        var others = otherCount > 0 ? $" The same goes for {otherCount} more." : "";
        if (report.UnavailableSources is [var file, ..])
        {
            yield return $"{file} is missing or has changed since the build, "
                + $"so --lines shows only its line numbers.{others}";
        }
    }

    private string FindOrAdd(string assembly, string[] references, RunFilter? filter, string sourceTimes)
    {
        var folder = Path.Combine(_entries, KeyOf(assembly, filter, sourceTimes));
        if (IsWhole(folder))
            Directory.SetLastWriteTimeUtc(folder, DateTime.UtcNow);
        else
            Add(folder, assembly, references, filter, sourceTimes);
        return folder;
    }

    private void Add(string folder, string assembly, string[] references, RunFilter? filter, string sourceTimes)
    {
        _hasGrown = true;
        var aside = NewRunFolder();
        try
        {
            var copy = Path.Combine(aside, Path.GetFileName(assembly));
            var job = new RewriteJob(assembly, copy, references) { Run = filter };
            var report = filter is null ? Rewriter.AddHooks(job) : Rewriter.Rewrite(job);
            File.WriteAllLines(Path.Combine(aside, MatchedFile), report.MatchedPatterns);
            File.WriteAllLines(Path.Combine(aside, WarningsFile), WarningsOf(assembly, report));
            File.WriteAllLines(Path.Combine(aside, UnavailableFile), report.UnavailableSources);
            File.WriteAllText(Path.Combine(aside, ManifestFile), ManifestOf(aside));
            if (folder != Path.Combine(_entries, KeyOf(assembly, filter, sourceTimes)))
                throw new RewriteException($"{Path.GetFileName(assembly)} has changed while it was rewritten.");

            // In this order, since another run may move a whole entry in at any moment.
            if (Directory.Exists(folder) && !IsWhole(folder))
                CachePruner.TryDelete(folder);
            Directory.CreateDirectory(_entries);
            BusyFiles.Retry(() => Directory.Move(aside, folder));
        }
        catch (IOException) when (IsWhole(folder))
        {
            // Another run was quicker.
        }
        finally
        {
            CachePruner.TryDelete(aside);
        }
    }
}
