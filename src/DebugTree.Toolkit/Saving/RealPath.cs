#if NET
namespace DebugTree;

/// <summary>Where a path leads, once every link on the way has been followed.</summary>
internal static class RealPath
{
    private const int MaxLinks = 40;

    private static readonly char[] Slashes = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>How this system's usual file system compares names.</summary>
    public static StringComparison Comparison =>
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
            ? StringComparison.OrdinalIgnoreCase
            : StringComparison.Ordinal;

    public static bool AreSame(string first, string second) => string.Equals(Of(first), Of(second), Comparison);

    // ResolveLinkTarget follows only the last name, and misplaces a ".." that comes after a linked folder.
    public static string Of(string path)
    {
        var pending = new Stack<string>();
        var real = Enter(Path.GetFullPath(path), "", pending);
        var links = 0;
        while (pending.TryPop(out var name))
        {
            var next = Path.GetFullPath(Path.Join(real, name));
            if (new FileInfo(next).LinkTarget is not { } target || IsMountedVolume(target))
            {
                real = next;
                continue;
            }

            links++;
            if (links > MaxLinks)
                throw new IOException($"{path}: Its links go round in a circle.");
            real = Enter(target, real, pending);
        }

        return real;
    }

    // On Windows, a folder that a drive is mounted in looks like a link to a relative path.
    private static bool IsMountedVolume(string target) =>
        OperatingSystem.IsWindows() && target.StartsWith("Volume{", StringComparison.Ordinal);

    /// <summary>Puts a path's names before those that are pending, and gives the folder that they start from.</summary>
    private static string Enter(string path, string folder, Stack<string> pending)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var names = path[root.Length..].Split(Slashes, StringSplitOptions.RemoveEmptyEntries);
        for (var i = names.Length - 1; i >= 0; i--)
            pending.Push(names[i]);
        return root.Length > 0 ? root : folder;
    }
}
#endif
