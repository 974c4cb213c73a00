using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary>Where rewritten assemblies are kept. They get run, so nobody else may be able to write there.</summary>
internal static class CacheFolder
{
    public static (string Path, bool IsTemporary) Find(Warnings warnings)
    {
        try
        {
            var path = PrivateFolder.Create(DefaultPath());
            PrivateFolder.CheckOwnership(path);
            return (path, false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error.Message.TrimEnd('.');
            warnings.Write($"There is no cache, so every run rewrites: {cause}. DEBUGTREE_CACHE names another folder.");
            return (PrivateFolder.Create(Path.Combine(Path.GetTempPath(), $"debugtree-{Guid.NewGuid():N}")), true);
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
}
