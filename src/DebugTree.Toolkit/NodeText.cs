namespace DebugTree.Toolkit;

/// <summary>What one node says, apart from its tree.</summary>
internal static class NodeText
{
    /// <summary>The meta text, edge label, label and result, as a listing joins them, but unescaped.</summary>
    public static string Heading(TreeNode node) =>
        node is { Meta: null, EdgeLabel: null, Result: null }
            ? node.Label
            : string.Concat(node.Meta is null ? null : $"[{node.Meta}]  ", node.EdgeLabel is null ? null : $"{node.EdgeLabel}: ", node.Label, node.Result is null ? null : $" = {node.Result}");

    /// <summary>A format that lists one node with no guides, from one that a user gave.</summary>
    public static TreeFormat Bare(TreeFormat? format, bool ascii = false)
    {
        format = format?.Clone() ?? new TreeFormat();
        (format.Style, format.Indentation) = (TreeStyle.Indented("") with { Guide = ascii ? "" : "│" }, null);
        (format.ShowFirstLevel, format.FoldRepeats, format.ShowStackTraces, format.ShowSelfTime) = (false, false, false, false);
        (format.Marker, format.Color, format.VerticalPadding, format.ParentPlacement) = (null, ColorMode.Never, 0, default);
        return format;
    }

    /// <summary>A node's lines, with controls escaped, and without its edge label.</summary>
    public static string[] Lines(TreeNode node, TreeFormat bare) =>
        node.IsPlaceholder ? [""] : bare.Render(node with { Children = [], EdgeLabel = null }).Replace("\t", "    ").Split('\n');

    /// <summary>The text on a node's edge, on one line, with controls escaped.</summary>
    public static string? Edge(TreeNode node) => node.EdgeLabel is null ? null : OneLine(node.EdgeLabel);

    /// <summary>Labels from a root down, on one line, with the middle of a long way left out.</summary>
    public static string Way(IReadOnlyList<string> labels) =>
        OneLine(string.Join(" > ", labels.Count <= 12 ? labels : [.. labels.Take(3), "...", .. labels.Skip(labels.Count - 8)]));

    public static string OneLine(string text) => new TreeFormat { OneLineLabels = true }.Render(new TreeNode(text)).Replace('\t', ' ');
}
