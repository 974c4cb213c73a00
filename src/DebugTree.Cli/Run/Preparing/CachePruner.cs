using System.Globalization;
using System.Text.RegularExpressions;

namespace DebugTree.Cli;

/// <summary>Keeps the cache small. It deletes only folders that have our own kinds of name.</summary>
internal static partial class CachePruner
{
    private const long MaxBytes = 1L << 30;

    private static readonly TimeSpan KeptUnused = TimeSpan.FromDays(14);

    // Another run may be about to copy from an entry that was used this recently.
    private static readonly TimeSpan MayBeInUse = TimeSpan.FromMinutes(10);

    /// <summary>A name for a working folder of this process.</summary>
    public static string NewName() => $"{Environment.ProcessId}-{Guid.NewGuid():N}";

    public static void Prune(string entries, string runs)
    {
        try
        {
            PruneEntries(entries);
            PruneRuns(runs);
        }
        catch (IOException)
        {
            // Another run is pruning too.
        }
    }

    public static void DeleteIfUnused(string root, string runs)
    {
        if (!FoldersIn(runs, RunName()).Any())
            TryDelete(root);
    }

    /// <summary>Links are deleted, and never followed.</summary>
    public static void TryDelete(string folder)
    {
        try
        {
            if (Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A later run deletes it.
        }
    }

    private static void PruneEntries(string entries)
    {
        var bytes = 0L;
        foreach (var entry in FoldersIn(entries, EntryName()).OrderBy(AgeOf).ToList())
        {
            bytes += entry.EnumerateFiles().Sum(static file => file.Length);
            var age = AgeOf(entry);
            if (age > MayBeInUse && (age > KeptUnused || bytes > MaxBytes))
                TryDelete(entry.FullName);
        }
    }

    // Folders of killed runs. They are kept for a while, because the program may still load assemblies from them.
    private static void PruneRuns(string runs)
    {
        foreach (var run in FoldersIn(runs, RunName()).Where(static run => AgeOf(run) > KeptUnused))
        {
            if (!Processes.IsRunning(int.Parse(run.Name.Split('-')[0], CultureInfo.InvariantCulture)))
                TryDelete(run.FullName);
        }
    }

    private static IEnumerable<DirectoryInfo> FoldersIn(string path, Regex name) =>
        Directory.Exists(path) ? new DirectoryInfo(path).GetDirectories().Where(each => name.IsMatch(each.Name)) : [];

    private static TimeSpan AgeOf(DirectoryInfo folder) => DateTime.UtcNow - folder.LastWriteTimeUtc;

    [GeneratedRegex("^[0-9a-f]{32}$")]
    private static partial Regex EntryName();

    [GeneratedRegex("^[0-9]{1,9}-[0-9a-f]{32}$")]
    private static partial Regex RunName();
}
