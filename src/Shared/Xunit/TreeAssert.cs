using System.Text.RegularExpressions;
using DebugTree.Rendering;

namespace DebugTree;

/// <summary>Assertions on what was recorded. They leave the tree as it is.</summary>
public static class TreeAssert
{
    private const int LinesAroundDifference = 40;

    private static readonly Regex Timing = new(@" \[[\d.]+ (µs|us|ms|s|min|h)\b[^\]]*\]$");

    /// <summary>Checks a tree against a listing, ignoring line-end style, timings and stack traces.</summary>
    /// <param name="expected">The listing, in the tree's own style.</param>
    /// <param name="tree">The tree; <see cref="Tree.Current"/> by default.</param>
    /// <exception cref="TreeAssertException">They differ.</exception>
    public static void Matches(string expected, TreeBuilder? tree = null)
    {
        tree ??= Tree.Current;
        var wanted = Lines(Require.NotNull(expected));
        var actual = Lines(SteadyFormat(tree).Render(tree.Snapshot()));
        var same = wanted.Zip(actual, string.Equals).TakeWhile(static equal => equal).Count();
        if (same == wanted.Length && same == actual.Length)
            return;

        var wantedLine = wanted.ElementAtOrDefault(same) ?? "(the end)";
        var actualLine = actual.ElementAtOrDefault(same) ?? "(the end)";
        var difference = $"The tree differs at line {same + 1}.\n  Expected: {wantedLine}\n  Actual:   {actualLine}";
        throw Failure(difference, Around(wanted, same), Around(actual, same));
    }

    /// <summary>Checks that some node has the first label, a child of it the second, and so on.</summary>
    /// <param name="labels">The labels, from an ancestor downwards.</param>
    /// <param name="tree">The tree; <see cref="Tree.Current"/> by default.</param>
    /// <exception cref="TreeAssertException">There is no such path.</exception>
    public static void ContainsPath(IReadOnlyList<string> labels, TreeBuilder? tree = null)
    {
        if (Require.NotNull(labels).Count == 0)
            throw new ArgumentException("A path needs at least one label.", nameof(labels));

        tree ??= Tree.Current;
        var roots = tree.Snapshot();
        var candidates = AllNodes(roots);
        for (var step = 0; step < labels.Count; step++)
        {
            var found = candidates.FindAll(node => node.Label == labels[step]);
            if (found.Count == 0)
            {
                var format = SteadyFormat(tree);
                var actual = format.Render(TreeExcerpt.Of(roots, format, 2 * LinesAroundDifference));
                var where = step == 0 ? "The tree has no node" : $"\"{labels[step - 1]}\" has no child";
                throw Failure($"{where} \"{labels[step]}\".", format.Render(AsTree(labels)), actual);
            }

            candidates = [.. found.SelectMany(static node => node.Children)];
        }
    }

    private static List<TreeNode> AllNodes(IReadOnlyList<TreeNode> roots)
    {
        var nodes = roots.ToList();
        for (var i = 0; i < nodes.Count; i++)
            nodes.AddRange(nodes[i].Children);
        return nodes;
    }

    private static TreeNode AsTree(IReadOnlyList<string> path)
    {
        var node = new TreeNode(path[path.Count - 1]);
        for (var i = path.Count - 2; i >= 0; i--)
            node = new TreeNode(path[i], [node]);
        return node;
    }

    private static TreeFormat SteadyFormat(TreeBuilder tree)
    {
        var format = tree.Format.Clone();
        format.ShowDurations = false;
        format.ShowTimestamps = false;
        format.ShowThreadIds = false;
        format.ShowTraceIds = false;
        format.ShowStackTraces = false;
        format.ShowSource = false;
        format.ShowExceptionsOnce = false;
        format.Color = ColorMode.Never;
        return format;
    }

    private static string[] Lines(string listing)
    {
        var text = listing.TrimEnd('\r', '\n');
        if (text.Length == 0)
            return [];

        // Editors strip blanks at the end of a line, which an empty label leaves there.
        var lines = text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        return [.. lines.Select(static line => Timing.Replace(line.TrimEnd(' '), ""))];
    }

    private static string Around(string[] lines, int difference)
    {
        var start = Math.Max(0, difference - LinesAroundDifference);
        var shown = lines.Skip(start).Take(2 * LinesAroundDifference).ToList();
        var after = lines.Length - start - shown.Count;
        if (start > 0)
            shown.Insert(0, $"({start} earlier lines)");
        if (after > 0)
            shown.Add($"({after} later lines)");
        return string.Join("\n", shown);
    }

    private static TreeAssertException Failure(string difference, string expected, string actual)
    {
        var shown = actual.Length == 0 ? "(an empty tree)" : actual;
        return new TreeAssertException($"{difference}\n\nExpected:\n{expected}\n\nActual:\n{shown}");
    }
}
