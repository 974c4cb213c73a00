namespace DebugTree.Toolkit;

/// <summary>Formats the text of a single node.</summary>
internal static class NodeText
{
    /// <summary>The meta text, edge label, label and result, as a listing joins them, but unescaped.</summary>
    public static string Heading(TreeNode node)
    {
        if (node is { Meta: null, EdgeLabel: null, Result: null })
            return node.Label;

        var meta = node.Meta is null ? null : $"[{node.Meta}]  ";
        var edge = node.EdgeLabel is null ? null : $"{node.EdgeLabel}: ";
        var result = node.Result is null ? null : $" = {node.Result}";
        return meta + edge + node.Label + result;
    }

    /// <summary>A copy without limits, for nodes that <see cref="TreeFormat.Shown"/> has limited already.</summary>
    public static TreeFormat Unlimited(TreeFormat format)
    {
        format = format.Clone();
        format.MaxDepth = null;
        format.MaxChildren = null;
        format.FoldRepeats = false;
        format.ReverseChildren = false;
        return format;
    }

    /// <summary>A format that lists one node with no guides, from one that a user gave.</summary>
    public static TreeFormat SingleNodeFormat(TreeFormat format, bool ascii = false)
    {
        format = Unlimited(format);
        format.Style = TreeStyle.Indented("") with { Guide = ascii ? "" : "│" };
        format.Indentation = null;
        format.ShowFirstLevel = false;
        format.ShowStackTraces = false;
        format.ShowSelfTime = false;
        format.Marker = null;
        format.MarkerAt = null;
        format.Color = ColorMode.Never;
        format.VerticalPadding = 0;
        format.ParentPlacement = default;
        return format;
    }

    /// <summary>A node's lines, with controls escaped, and without its edge label.</summary>
    public static string[] Lines(TreeNode node, TreeFormat nodeFormat)
    {
        if (node.IsPlaceholder)
            return [""];

        var text = nodeFormat.Render(node with { Children = [], EdgeLabel = null });
        return text.Replace("\t", "    ").Split('\n');
    }

    /// <summary>The text on a node's edge, on one line, with controls escaped.</summary>
    public static string? Edge(TreeNode node) => node.EdgeLabel is null ? null : OneLine(node.EdgeLabel);

    /// <summary>Joins labels from a root down on one line, and leaves out the middle of a long path.</summary>
    public static string JoinPath(IReadOnlyList<string> labels)
    {
        const int First = 3;
        const int Last = 8;
        if (labels.Count > First + 1 + Last)
            labels = [.. labels.Take(First), "...", .. labels.Skip(labels.Count - Last)];
        return OneLine(string.Join(" > ", labels));
    }

    public static string OneLine(string text)
    {
        var format = new TreeFormat { OneLineLabels = true };
        return format.Render(new TreeNode(text)).Replace('\t', ' ');
    }
}
