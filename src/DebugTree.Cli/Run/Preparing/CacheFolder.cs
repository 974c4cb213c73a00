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
            warnings.Write($"There is no cache, so every run rewrites again: {error.Message.TrimEnd('.')}. DEBUGTREE_CACHE names another folder.");
            return (Directory.CreateTempSubdirectory("debugtree-").FullName, true);
        }
    }

    private static string DefaultPath()
    {
        if (Environment.GetEnvironmentVariable("DEBUGTREE_CACHE") is { Length: > 0 } named)
            return Path.GetFullPath(named);
        if (OperatingSystem.IsWindows())
            return Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData), "debugtree");
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } caches && Path.IsPathRooted(caches))
            return Path.Combine(caches, "debugtree");

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return home.Length > 0 ? Path.Combine(home, ".cache", "debugtree") : throw new IOException("You have no home folder.");
    }

    private static string CreatePrivate(string path)
    {
        if (OperatingSystem.IsWindows())
            return Directory.CreateDirectory(path).FullName;

        Directory.CreateDirectory(path, Private);
        var mode = File.GetUnixFileMode(path);
        if ((mode & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) != 0)
            throw new IOException($"Others can write to {path}.");

        // Only its owner may do this.
        File.SetUnixFileMode(path, mode);
        return path;
    }
}
