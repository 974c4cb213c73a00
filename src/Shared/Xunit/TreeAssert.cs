using System.Text.RegularExpressions;

namespace DebugTree;

/// <summary>Assertions on what was recorded. They leave the tree as it is.</summary>
public static class TreeAssert
{
    private static readonly Regex Timing = new(@" \[[\d.]+ (µs|us|ms|s|min|h)\b[^\]]*\]$");

    /// <summary>Checks a tree against a listing, ignoring line-end style, timings and stack traces.</summary>
    /// <param name="expected">The listing, in the tree's own style.</param>
    /// <param name="tree">The tree; <see cref="Tree.Current"/> by default.</param>
    /// <exception cref="TreeAssertException">They differ.</exception>
    public static void Matches(string expected, TreeBuilder? tree = null)
    {
        tree ??= Tree.Current;
        var (wanted, actual) = (Lines(Require.NotNull(expected)), Lines(SteadyFormat(tree).Render(tree.Snapshot())));
        var same = wanted.Zip(actual, string.Equals).TakeWhile(static equal => equal).Count();
        if (same < Math.Max(wanted.Length, actual.Length))
        {
            throw Failure(
                $"The tree differs at line {same + 1}.\n  Expected: {wanted.ElementAtOrDefault(same) ?? "(the end)"}\n  Actual:   {actual.ElementAtOrDefault(same) ?? "(the end)"}",
                string.Join("\n", wanted),
                string.Join("\n", actual));
        }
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
        var candidates = roots.ToList();
        for (var i = 0; i < candidates.Count; i++)
            candidates.AddRange(candidates[i].Children);

        for (var step = 0; step < labels.Count; step++)
        {
            var found = candidates.FindAll(node => node.Label == labels[step]);
            if (found.Count == 0)
            {
                var format = SteadyFormat(tree);
                var path = labels.Reverse().Aggregate((TreeNode?)null, static (child, label) => new TreeNode(label, child is null ? null : [child]));
                var where = step == 0 ? "The tree has no node" : $"\"{labels[step - 1]}\" has no child";
                throw Failure($"{where} \"{labels[step]}\".", format.Render(path!), format.Render(roots));
            }

            candidates = [.. found.SelectMany(static node => node.Children)];
        }
    }

    private static TreeFormat SteadyFormat(TreeBuilder tree)
    {
        var format = tree.Format.Clone();
        format.ShowDurations = format.ShowTimestamps = format.ShowThreadIds = format.ShowTraceIds = format.ShowStackTraces = false;
        format.ShowSource = false;
        format.Color = ColorMode.Never;
        return format;
    }

    // Editors strip blanks at the end of a line, which an empty label leaves there.
    private static string[] Lines(string listing) =>
        listing.TrimEnd('\r', '\n') is { Length: > 0 } text
            ? [.. text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None).Select(static line => Timing.Replace(line.TrimEnd(' '), ""))]
            : [];

    private static TreeAssertException Failure(string difference, string expected, string actual) =>
        new($"{difference}\n\nExpected:\n{expected}\n\nActual:\n{(actual.Length == 0 ? "(an empty tree)" : actual)}");
}
