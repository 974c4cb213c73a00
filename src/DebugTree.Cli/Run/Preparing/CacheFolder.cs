using System.Formats.Tar;

namespace DebugTree.Cli;

/// <summary>Where rewritten assemblies are kept. They get run, so nobody else may be able to write there.</summary>
internal static class CacheFolder
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public static (string Path, bool IsTemporary) Find(Warnings warnings)
    {
        try
        {
            return (CreatePrivate(DefaultPath()), false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error.Message.TrimEnd('.');
            warnings.Write($"There is no cache, so every run rewrites: {cause}. DEBUGTREE_CACHE names another folder.");
            return (Directory.CreateTempSubdirectory("debugtree-").FullName, true);
        }
    }

    public static string DefaultPath()
    {
        if (Environment.GetEnvironmentVariable("DEBUGTREE_CACHE") is { Length: > 0 } named)
            return Path.GetFullPath(named);
        if (OperatingSystem.IsWindows())
            return Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData), "debugtree");
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } caches && Path.IsPathRooted(caches))
            return Path.Combine(caches, "debugtree");

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        if (home.Length == 0)
            throw new IOException("You have no home folder.");
        return Path.Combine(home, ".cache", "debugtree");
    }

    private static string CreatePrivate(string path)
    {
        if (OperatingSystem.IsWindows())
            return Directory.CreateDirectory(path).FullName;

        Directory.CreateDirectory(path, Private);
        var mode = File.GetUnixFileMode(path);
        if ((mode & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) != 0)
            throw new IOException($"Others can write to {path}.");

        // Only its owner may set a folder's mode, and root.
        File.SetUnixFileMode(path, mode);
        if (Environment.IsPrivilegedProcess && OwnerOf(RealPath.Of(path)) != 0)
            throw new IOException($"{path} belongs to another user.");
        return path;
    }

    // A tar entry is the only place where .NET gives a file's owner.
    private static int OwnerOf(string path)
    {
        var archive = new MemoryStream();
        using (var writer = new TarWriter(archive, TarEntryFormat.Gnu, leaveOpen: true))
            writer.WriteEntry(path, "cache");

        archive.Position = 0;
        using var reader = new TarReader(archive);
        return reader.GetNextEntry()!.Uid;
    }
}
