using System.Text;
using DebugTree.Files;

namespace DebugTree;

/// <summary>Replaces a file only once the new one is whole, so that an error leaves the old one as it was.</summary>
internal static class AtomicFile
{
    private const int BufferSize = 4096;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, BufferSize, leaveOpen: true);
        write(writer);
    });

    public static void Write(string path, Action<Stream> write)
    {
        var target = TargetOf(path);
        bool isEmpty;

        // A rename ignores the file's own permissions, so this is also what refuses a read-only file.
        using (var old = OpenIfExists(path))
        {
            if (old is not null && (IsDevice(path) || !old.CanSeek))
            {
                write(old);
                return;
            }

            isEmpty = old is { Length: 0 };
        }

        // A device under another name looks like an empty file, and must not be replaced.
        if (isEmpty || !TryReplace(target, write))
            Overwrite(path, write);
    }

    public static bool IsDevice(string path)
    {
        var full = Path.GetFullPath(path);

        // On Windows, the full path of a name such as NUL starts so too.
        if (full.StartsWith(@"\\.\", StringComparison.Ordinal))
            return true;
        return full.StartsWith("/dev/", StringComparison.Ordinal)
            && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);
    }

    /// <summary>The file that a path leads to. Throws as <see cref="FileStream"/> would if there can be none.</summary>
    public static string TargetOf(string path)
    {
        if (IsDevice(path))
            return path;

#if NET
        var target = RealPath.Of(path);
#else
        var target = Path.GetFullPath(path);
#endif
        if (Directory.Exists(target) || Path.GetFileName(path).Length == 0)
            throw new UnauthorizedAccessException($"{path}: It is a folder.");
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw new DirectoryNotFoundException($"{path}: Its folder does not exist.");
        return target;
    }

    private static FileStream? OpenIfExists(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (FileNotFoundException) when (!IsDevice(path))
        {
            return null;
        }
    }

    /// <summary>Writes a temporary file and copies it over the target, which keeps its links and permissions.</summary>
    private static void Overwrite(string path, Action<Stream> write)
    {
        using var content = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None,
            BufferSize, FileOptions.DeleteOnClose);
        write(content);
        content.Position = 0;
        CopyInto(path, content);
    }

    private static void CopyInto(string path, Stream content)
    {
        using FileStream file = new(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        content.CopyTo(file);
    }

#if NET
    /// <returns>False if the folder takes no new file, in which case nothing was written.</returns>
    private static bool TryReplace(string target, Action<Stream> write)
    {
        var temporary = Path.Combine(Path.GetDirectoryName(target)!, $".debugtree-{Path.GetRandomFileName()}");
        FileStream stream;
        try
        {
            stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }

        try
        {
            using (stream)
            {
                CopyPermissions(target, temporary);
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            Rename(temporary, target);
            return true;
        }
        finally
        {
            BusyFiles.Retry(() => File.Delete(temporary));
        }
    }

    // A file system without permissions gives every file the same mode, and may refuse to set it.
    private static void CopyPermissions(string from, string to)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(from) && File.GetUnixFileMode(from) != File.GetUnixFileMode(to))
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
    }

    private static void Rename(string temporary, string target)
    {
        try
        {
            // On Windows, only Replace keeps the old file's access rules.
            if (File.Exists(target))
                File.Replace(temporary, target, destinationBackupFileName: null);
            else
                File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Some files can be written but not replaced, such as one that is mounted into a container.
            using var content = File.OpenRead(temporary);
            CopyInto(target, content);
        }
    }
#else
    // netstandard2.0 can neither see a link nor copy permissions, and a rename would lose both.
    private static bool TryReplace(string target, Action<Stream> write) => false;
#endif
}
