namespace DebugTree.Cli;

/// <summary>Expands <c>*</c> and <c>?</c> in paths on Windows, whose shells leave that to the program.</summary>
internal static class Wildcards
{
    /// <exception cref="UserError">A pattern matches nothing.</exception>
    public static string[] Expand(string[] paths) =>
        OperatingSystem.IsWindows() ? [.. paths.SelectMany(Expand)] : paths;

    private static List<string> Expand(string path)
    {
        var matches = IsPattern(path) ? Matches(path).ToList() : [path];
        return matches.Count > 0 ? matches : throw new UserError($"{path}: There is no such file.");
    }

    // A root such as \\?\C:\ has a question mark of its own.
    private static bool IsPattern(ReadOnlySpan<char> path) =>
        path[Path.GetPathRoot(path).Length..].ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string path)
    {
        if (!IsPattern(path))
            return Path.Exists(path) ? [path] : [];

        var folder = Path.GetDirectoryName(path)!;
        var folders = folder.Length == 0 ? [""] : Matches(folder).Where(Directory.Exists);
        return folders.SelectMany(each => EntriesIn(each, Path.GetFileName(path)));
    }

    // "D:" is that drive's working folder, and "D:\" its root.
    private static string Join(string folder, string name) =>
        folder.EndsWith(':') ? folder + name : Path.Join(folder, name);

    private static IEnumerable<string> EntriesIn(string folder, string pattern)
    {
        // After a pattern may come "..", or the empty name that follows a last backslash.
        if (!IsPattern(pattern))
            return Matches(Join(folder, pattern));

        var directory = new DirectoryInfo(Path.Combine(".", folder));
        var entries = directory.GetFileSystemInfos(pattern, new EnumerationOptions());
        return entries.Select(entry => Join(folder, entry.Name)).Order(StringComparer.OrdinalIgnoreCase);
    }
}
