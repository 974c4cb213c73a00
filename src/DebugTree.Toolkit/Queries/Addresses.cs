using System.Globalization;
using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>Writes and parses addresses such as <c>a/b\#2/c</c>, where the number marks a repeated label.</summary>
internal static class Addresses
{
    private static readonly Regex Segment =
        new(@"\G/(?<name>(?>\\[/\\]|[^/])*?)(?:\\#(?<occurrence>[1-9][0-9]{0,8}))?(?=/|\z)");

    private static readonly Regex Escape = new(@"\\([/\\])");
    private static readonly Regex ListIndex = new(@"^\[(?<index>[0-9]{1,9})\]\z");

    public static string Write(string label, int occurrence)
    {
        // An empty label is numbered too, or the address of such a child would be its parent's.
        var escaped = label.Replace("\\", "\\\\").Replace("/", "\\/");
        return occurrence == 1 && label.Length > 0 ? escaped : FormattableString.Invariant($"{escaped}\\#{occurrence}");
    }

    public static List<Step> Split(string address) =>
        address.Length == 0 ? [] : [.. Segment.Matches("/" + address).Cast<Match>().Select(ToStep)];

    /// <summary>Finds a child by its label, or else by its list index or key. Returns -1 if there is none.</summary>
    public static int IndexOf(TreeNode parent, Step step)
    {
        var byLabel = IndexOf(parent, step.Occurrence, child => child.Label == step.Name);
        if (byLabel >= 0)
            return byLabel;

        var index = parent.DataKind == DataKind.List ? ToNumber(ListIndex.Match(step.Name).Groups["index"]) : null;
        if (index < parent.Children.Count)
            return index.Value;

        var prefix = step.Name + ": ";
        return IndexOf(parent, step.Occurrence, child =>
            child.Key is { } key ? key == step.Name : child.Label.StartsWith(prefix, StringComparison.Ordinal));
    }

    /// <summary>The steps of an address among top-level nodes. It may leave out a lone document's root.</summary>
    public static List<Step> Split(string address, TreeNode above)
    {
        var steps = Split(address);
        if (above.Children is [{ Label: DataNodes.Root }] && steps is [{ Name: not DataNodes.Root }, ..])
            steps.Insert(0, new Step(DataNodes.Root, 1));
        return steps;
    }

    /// <summary>The steps of an address below a root. As in a diff, it may start with the root's own label.</summary>
    public static List<Step> SplitBelow(TreeNode root, string address)
    {
        var steps = Split(address);
        if (steps is [var first, ..] && first == new Step(root.Label, 1) && !HasChildLikeItself(root))
            steps.RemoveAt(0);
        return steps;
    }

    /// <summary>Whether a root's label, as the first step of an address, means one of its children.</summary>
    public static bool HasChildLikeItself(TreeNode root) => IndexOf(root, new Step(root.Label, 1)) >= 0;

    private static Step ToStep(Match segment) =>
        new(Escape.Replace(segment.Groups["name"].Value, "$1"), ToNumber(segment.Groups["occurrence"]) ?? 1);

    private static int? ToNumber(Group digits) =>
        digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : null;

    private static int IndexOf(TreeNode parent, int occurrence, Func<TreeNode, bool> matches) =>
        Enumerable.Range(0, parent.Children.Count)
            .Where(index => !parent.Children[index].IsPlaceholder && matches(parent.Children[index]))
            .Skip(occurrence - 1)
            .DefaultIfEmpty(-1)
            .First();

    /// <summary>One part of an address: a name, and which of the siblings with that name, from 1.</summary>
    public readonly record struct Step(string Name, int Occurrence);
}
