using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Reads one path on each line, and counts the tree's nodes before it is built.</summary>
internal static class PathList
{
    public static IReadOnlyList<TreeNode> Read(TextReader text)
    {
        List<string> paths = [.. new LineReader(text).FilledLines(NodeLimit.MaxListedNodes)];
        paths = paths.ConvertAll(static path => path.Trim());

        // The first count is cheap, but too high unless each folder's paths are listed together.
        var isTooLarge = CountNodes(paths) > NodeLimit.MaxListedNodes
            && CountNodes(paths.Order(StringComparer.Ordinal)) > NodeLimit.MaxListedNodes;
        return isTooLarge ? throw PreorderBuilder.TooManyNodes(NodeLimit.MaxListedNodes) : Trees.FromPaths(paths);
    }

    private static long CountNodes(IEnumerable<string> paths)
    {
        var count = 0L;
        var previous = "";
        foreach (var path in paths)
        {
            var added = path.AsSpan(path.AsSpan().CommonPrefixLength(previous)).TrimStart("/\\");
            count += added.IsEmpty ? 0 : 1 + added.Count('/') + added.Count('\\');
            previous = path;
        }

        return count;
    }
}
