using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>
/// Reads the output of Windows' <c>tree</c>, also with <c>/F</c> or <c>/A</c>. Only a folder has a joint there, so in
/// any other listing its files would be later lines of its label.
/// </summary>
internal static class WindowsTree
{
    private const int LevelWidth = 4;

    private static readonly Regex Line = new(@"^(?<guides>(?:[│| ]   )*)(?<joint>[├└]───|[+\\]---)?(?<name>.*)");
    private static readonly Regex RestOfOtherJoint = new(@"^(?:-*(?: |$)|[─├└╰│|●╼])");

    /// <returns>Null if the lines are not in that form.</returns>
    public static IReadOnlyList<TreeNode>? Read(List<string> lines)
    {
        var hasFolder = lines.Exists(static line => line.Contains("───") || line.Contains("---"));
        if (!hasFolder)
            return null;

        var builder = new PreorderBuilder();
        var hasJoint = false;
        foreach (var line in lines.Where(static line => line.TrimEnd(' ', '│', '|').Length > 0))
        {
            var parts = Line.Match(line);
            var name = parts.Groups["name"];
            var depth = name.Index / LevelWidth;
            if (depth > builder.Depth || RestOfOtherJoint.IsMatch(name.Value))
                return null;

            hasJoint |= parts.Groups["joint"].Success;
            builder.Add(depth, new TreeNode(name.Value.TrimEnd()));
        }

        return hasJoint ? builder.Finish() : null;
    }
}
