namespace DebugTree.Weaver;

/// <summary>Reads lines of <c>name=value</c>. A project has too many references for a command line.</summary>
internal static class SettingsFile
{
    public static RewriteJob Read(string path)
    {
        var settings = File.ReadLines(path)
            .Select(static line => line.Split('=', 2))
            .Where(static parts => parts.Length == 2)
            .ToLookup(static parts => parts[0], static parts => parts[1]);
        var assembly = settings["assembly"].FirstOrDefault()
            ?? throw new RewriteException($"{path} names no assembly.");
        var keyFile = settings["key"].FirstOrDefault();
        return new RewriteJob(assembly, assembly, [.. settings["reference"]]) { KeyFile = keyFile };
    }
}
