using System.Globalization;

namespace DebugTree.Run;

/// <summary>
/// The files in a recording's folder. Each process has a table, a lock, a mapped buffer for each thread, and segments.
/// A buffer holds one chunk of records, which is appended to the process's newest segment when it is full.
/// </summary>
internal static class RecordingFiles
{
    public const string Settings = "settings";
    public const string Control = "control";
    public const string CommandLock = "command.lock";
    public const string Gaps = "gaps";

    /// <summary>For <c>why</c>: the lines that were not committed.</summary>
    public const string Edits = "edits";

    public const string TableExtension = ".table";
    public const string LockExtension = ".lock";
    public const string BufferExtension = ".buffer";
    public const string SegmentExtension = ".calls";

    public const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    public static string Name(int process, string extension) =>
        process.ToString(CultureInfo.InvariantCulture) + extension;

    public static string Name(int process, int number, string extension) =>
        Name(process, "-") + Name(number, extension);

    /// <summary>Makes a file that only its owner can read, and whose writes go straight to the system.</summary>
    public static FileStream Create(string path, FileShare sharing = Sharing)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = sharing,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        return new FileStream(path, options);
    }

    /// <summary>Makes a lock file. The system releases it however the process ends.</summary>
    public static FileStream Lock(string path) => Create(path, FileShare.None);

    public static bool IsLocked(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, Sharing).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return error is not (FileNotFoundException or DirectoryNotFoundException);
        }
        catch (UnauthorizedAccessException) when (OperatingSystem.IsWindows())
        {
            // It is deleted, and keeps its name until the last handle is closed.
            return false;
        }
    }
}
