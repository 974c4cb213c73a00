using System.IO.Enumeration;

namespace DebugTree.AspNetCore;

/// <summary>A path with all beneath it, or a pattern in which <c>*</c> stands for any text.</summary>
internal static class PathPattern
{
    public static bool IsValid(string? pattern) => pattern is ['/' or '*', ..];

    public static bool Matches(string pattern, string path)
    {
        if (pattern.Contains('*'))
            return FileSystemName.MatchesSimpleExpression(pattern, path);

        // Everything is beneath the root, which is never what is meant.
        var folder = pattern.AsSpan().TrimEnd('/');
        if (folder.IsEmpty)
            return path == "/";

        return path.AsSpan().StartsWith(folder, StringComparison.OrdinalIgnoreCase)
            && (path.Length == folder.Length || path[folder.Length] == '/');
    }
}
