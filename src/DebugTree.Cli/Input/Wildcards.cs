namespace DebugTree.Cli;

/// <summary>Expands <c>*</c> and <c>?</c> in paths on Windows, whose shells leave that to the program.</summary>
internal static class Wildcards
{
    /// <summary>A pattern that matches nothing stays, as in a Unix shell, and is then no such file.</summary>
    public static string[] Expand(string[] paths)
    {
        if (!OperatingSystem.IsWindows())
            return paths;
        return [.. paths.SelectMany(static path => Matches(path).DefaultIfEmpty(path))];
    }

    private static IEnumerable<string> Matches(string path)
    {
        // A root such as \\?\C:\ has a question mark of its own.
        var afterRoot = path.AsSpan(Path.GetPathRoot(path.AsSpan()).Length);
        if (!afterRoot.ContainsAny('*', '?'))
            return Path.Exists(path) ? [path] : [];

        var folder = Path.GetDirectoryName(path)!;
        var folders = folder.Length == 0 ? [""] : Matches(folder).Where(Directory.Exists);
        return folders.SelectMany(each => EntriesIn(each, Path.GetFileName(path)));
    }

    private static IEnumerable<string> EntriesIn(string folder, string pattern)
    {
        var entries = new DirectoryInfo(Path.Combine(".", folder)).GetFileSystemInfos(pattern, new EnumerationOptions());
        return entries.Select(entry => Path.Join(folder, entry.Name)).Order(StringComparer.OrdinalIgnoreCase);
    }
}
