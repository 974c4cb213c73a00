using System.Globalization;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>The recordings in the private cache, and their budget.</summary>
/// <param name="cache">The cache's folder.</param>
internal sealed class RecordingCache(string cache)
{
    private const string TimeFormat = "yyyyMMdd-HHmmss-fffffff";

    private readonly string _root = Path.Combine(cache, "recordings");

    public int MaxCount { get; init; } = 5;

    public long MaxBytes { get; init; } = 4L << 30;

    public TimeSpan MaxAge { get; init; } = TimeSpan.FromDays(7);

    /// <summary>Whether the command or a process is still writing it.</summary>
    public static bool IsInUse(string folder) =>
        Array.Exists(Directory.GetFiles(folder, "*" + RecordingFiles.LockExtension), RecordingFiles.IsLocked);

    /// <summary>Makes an empty folder, whose name sorts by its time.</summary>
    public string CreateFolder(DateTime utcNow)
    {
        var name = utcNow.ToString(TimeFormat, CultureInfo.InvariantCulture) + "-" + Environment.ProcessId;
        return PrivateFolder.Create(Path.Combine(PrivateFolder.Create(_root), name));
    }

    /// <summary>Newest first.</summary>
    public List<string> All()
    {
        var folders = new List<string>(Directory.Exists(_root) ? Directory.GetDirectories(_root) : []);
        folders.RemoveAll(static folder => StartOf(folder) is null);
        folders.Sort(static (a, b) => string.CompareOrdinal(b, a));
        return folders;
    }

    /// <summary>Those that were started from a folder, newest first.</summary>
    public IEnumerable<string> StartedFrom(string workingFolder) =>
        All().Where(folder => workingFolder.Equals(SettingsOf(folder)?.WorkingFolder, RealPath.Comparison));

    /// <summary>Those that were started from a folder or from one beneath it, newest first.</summary>
    public IEnumerable<string> StartedWithin(string workingFolder)
    {
        var separator = Path.DirectorySeparatorChar;
        var inside = workingFolder.TrimEnd(separator) + separator;
        return All().Where(folder => SettingsOf(folder)?.WorkingFolder is { } started
            && (started + separator).StartsWith(inside, RealPath.Comparison));
    }

    /// <summary>
    /// Deletes what is past the budget, and what a killed command has left unmasked. The newest stays.
    /// </summary>
    public void Prune(DateTime utcNow)
    {
        var count = 0;
        var bytes = 0L;
        foreach (var folder in All())
        {
            count++;
            bytes += SizeOf(folder);
            var isPastBudget = count > MaxCount || (bytes > MaxBytes && count > 1) || utcNow - StartOf(folder) > MaxAge;
            if (isPastBudget || SettingsOf(folder) is { Masks: false })
                TryDelete(folder);
        }
    }

    /// <returns>False if it is in use, or cannot be deleted.</returns>
    public static bool TryDelete(string folder, bool evenIfInUse = false)
    {
        try
        {
            if (IsInUse(folder) && !evenIfInUse)
                return false;

            // Windows may refuse a file. The settings go last, since they tell a later run that the rest is unmasked.
            var files = Directory.GetFiles(folder).Where(file => Path.GetFileName(file) != RecordingFiles.Settings);
            foreach (var file in files)
                File.Delete(file);
            Directory.Delete(folder, recursive: true);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return !Directory.Exists(folder);
        }
    }

    public static long SizeOf(string folder)
    {
        try
        {
            var bytes = 0L;
            foreach (var file in new DirectoryInfo(folder).GetFiles())
                bytes += file.Length;
            return bytes;
        }
        catch (IOException)
        {
            // Another run is deleting it.
            return 0;
        }
    }

    public static DateTime? StartOf(string folder)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(folder.AsSpan()));
        var time = name[..Math.Min(name.Length, TimeFormat.Length)];
        var isOurs = DateTime.TryParseExact(time, TimeFormat, CultureInfo.InvariantCulture, default, out var start);
        return isOurs ? start : null;
    }

    private static RecordingSettings? SettingsOf(string folder)
    {
        try
        {
            return RecordingSettings.Read(folder);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            return null;
        }
    }
}
