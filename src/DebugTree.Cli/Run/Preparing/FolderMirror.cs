namespace DebugTree.Cli;

/// <summary>
/// Makes what is in one folder appear in another, by symbolic links. Where there can be none, as for an ordinary user
/// on Windows, it copies. Hard links cannot cross drives, and a junction cannot lead to a network share.
/// </summary>
internal sealed class FolderMirror
{
    private const int MaxCopiedMegabytes = 500;
    private const int MaxCopiedEntries = 10_000;

    private readonly string _source;
    private readonly string _mirror;
    private readonly HashSet<string> _ownEntries;

    // By the path in the mirror.
    private readonly Dictionary<string, string> _states = [];
    private long _copiedBytes;

    /// <param name="mirror">What is in it already stays, and is never copied back.</param>
    public FolderMirror(string source, string mirror)
    {
        _source = source;
        _mirror = mirror;
        _ownEntries = [.. EntriesIn(mirror).Select(static entry => entry.Name)];

        var unlinked = new Queue<FileSystemInfo>();
        foreach (var entry in EntriesIn(source).Where(entry => !Path.Exists(InMirror(entry))))
        {
            // One refusal stands for all.
            if (unlinked.Count > 0 || !TryLink(entry))
                unlinked.Enqueue(entry);
        }

        CopyBreadthFirst(unlinked);
    }

    /// <summary>False if there was too much to copy.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Copies to the source what was made or changed in the mirror.</summary>
    public void CopyBackChanges()
    {
        foreach (var entry in EntriesIn(_mirror).Where(entry => !_ownEntries.Contains(entry.Name)))
            CopyBack(entry, _source);
    }

    private static FileSystemInfo[] EntriesIn(string folder) => new DirectoryInfo(folder).GetFileSystemInfos();

    private static string StateOf(FileSystemInfo entry) =>
        entry.LinkTarget ?? $"{entry.LastWriteTimeUtc.Ticks} {(entry as FileInfo)?.Length}";

    // Packages bring native libraries for every system, which are often most of a program's folder.
    private static bool IsForAnotherSystem(DirectoryInfo folder) =>
        OperatingSystem.IsWindows()
        && folder.Parent?.Name == "runtimes"
        && !folder.Name.StartsWith("win", StringComparison.Ordinal);

    private string InMirror(FileSystemInfo entry) =>
        Path.Combine(_mirror, Path.GetRelativePath(_source, entry.FullName));

    private bool TryLink(FileSystemInfo entry)
    {
        try
        {
            var link = entry is DirectoryInfo
                ? Directory.CreateSymbolicLink(InMirror(entry), entry.FullName)
                : File.CreateSymbolicLink(InMirror(entry), entry.FullName);

            // Wine reports success, and makes nothing.
            if (link.LinkTarget is null)
                return false;

            _states[link.FullName] = StateOf(link);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private void CopyBreadthFirst(Queue<FileSystemInfo> pending)
    {
        for (var count = 0; count < MaxCopiedEntries && pending.TryDequeue(out var entry); count++)
        {
            try
            {
                if (entry is FileInfo file)
                    Copy(file);
                else if (!IsForAnotherSystem((DirectoryInfo)entry))
                    CopyFolder(entry, pending);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is locked or forbidden, so the program could not read it either.
            }
        }

        IsComplete &= pending.Count == 0;
    }

    private void CopyFolder(FileSystemInfo folder, Queue<FileSystemInfo> pending)
    {
        // The cache may be inside the program's folder.
        if (RealPath.AreSame(folder.FullName, Path.GetDirectoryName(_mirror)!))
            return;

        var copy = Directory.CreateDirectory(InMirror(folder));
        _states[copy.FullName] = "";
        Array.ForEach(EntriesIn(folder.FullName), pending.Enqueue);
    }

    private void Copy(FileInfo file)
    {
        if (_copiedBytes + file.Length > (long)MaxCopiedMegabytes << 20)
        {
            IsComplete = false;
            return;
        }

        // Windows does not delete a folder with a read-only file in it.
        var copy = file.CopyTo(InMirror(file));
        copy.IsReadOnly = false;
        _copiedBytes += file.Length;
        _states[copy.FullName] = StateOf(copy);
    }

    private void CopyBack(FileSystemInfo entry, string folder)
    {
        // A folder's listing may have an old size and time, on Windows.
        entry.Refresh();
        var state = _states.GetValueOrDefault(entry.FullName);
        if (state == StateOf(entry))
            return;

        var target = Path.Combine(folder, entry.Name);
        if (entry is DirectoryInfo)
        {
            if (state is null)
                Directory.CreateDirectory(target);
            Array.ForEach(EntriesIn(entry.FullName), child => CopyBack(child, target));
        }
        else if (!RealPath.AreSame(entry.FullName, target))
        {
            Directory.CreateDirectory(folder);
            File.Copy(entry.FullName, target, overwrite: true);
        }
    }
}
