namespace DebugTree.Cli;

internal static class AtomicFile
{
    /// <summary>Replaces a file only once the new one is whole, so that an error leaves the old one as it was.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        // A device cannot be replaced, and must not be.
        if (IsDevice(path))
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        var target = TargetOf(path);
        var temporary = Path.Combine(Path.GetDirectoryName(target)!, $".debugtree-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    public static bool IsDevice(string path)
    {
        var full = Path.GetFullPath(path);
        return full.StartsWith("/dev/", StringComparison.Ordinal) && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);
    }

    /// <summary>The file that a path leads to.</summary>
    /// <exception cref="UserError">There can be none there.</exception>
    public static string TargetOf(string path)
    {
        var target = RealPath.Of(path);
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
            throw new UserError($"{path}: It is a folder.");
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw new UserError($"{path}: Its folder does not exist.");
        return target;
    }
}
