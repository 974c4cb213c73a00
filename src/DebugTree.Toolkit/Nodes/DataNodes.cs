using System.Globalization;

namespace DebugTree.Toolkit;

/// <summary>Nodes that stand for data, so that every format gives the same data the same tree.</summary>
internal static class DataNodes
{
    /// <summary>The label of a document's root.</summary>
    public const string Root = ".";

    public static bool IsContainer(this TreeNode node) =>
        node.DataKind is DataKind.Map or DataKind.List or DataKind.Element;

    /// <summary>The name of a list's item that is a container.</summary>
    public static string Numbered(int index) => $"[{index.ToString(CultureInfo.InvariantCulture)}]";

    /// <summary>A value. The key is null for a list's item.</summary>
    public static TreeNode Scalar(string? key, string text, DataKind kind)
    {
        var shown = text.Length == 0 ? "\"\"" : text;
        var label = key is null ? shown : $"{key}: {shown}";
        return new TreeNode(label) { Key = key, Value = kind == DataKind.Null ? null : text, DataKind = kind };
    }

    /// <summary>A map or a list that has children, or is about to get them.</summary>
    public static TreeNode Container(string key, DataKind kind) => new(key) { Key = key, DataKind = kind };

    public static TreeNode Empty(string key, DataKind kind)
    {
        var brackets = kind == DataKind.Map ? "{}" : "[]";
        return new TreeNode($"{key}: {brackets}") { Key = key, DataKind = kind };
    }

    /// <summary>A node as it must be to have children: <c>a: {}</c> and <c>a: 1</c> become <c>a</c>.</summary>
    public static TreeNode AsParent(TreeNode node)
    {
        if (node.Key is not { } key || node.Label == key)
            return node;

        var kind = node.IsContainer() ? node.DataKind : DataKind.Map;
        return node with { Label = key, Key = key, DataKind = kind };
    }

    /// <summary>The key of a node from data, or the name of any other leaf <c>name: value</c>.</summary>
    public static string? KeyOrName(TreeNode node)
    {
        if (node.Key is not null || node.DataKind != DataKind.None || node.Children.Count > 0)
            return node.Key;

        var length = node.Label.IndexOf(": ", StringComparison.Ordinal);
        return length > 0 ? node.Label.Substring(0, length) : null;
    }

    /// <summary>A hand-made node as the entry of a map, if its label is that key, with or without a value.</summary>
    public static TreeNode AsEntry(TreeNode node, string key)
    {
        var prefix = key + ": ";
        if (node.Key is not null || node.DataKind != DataKind.None)
            return node;
        if (node.Label.StartsWith(prefix, StringComparison.Ordinal))
            return node with { Key = key, Value = node.Label.Substring(prefix.Length) };
        return node.Label == key ? node with { Key = key, DataKind = DataKind.Map } : node;
    }

    /// <summary>Whether two values differ in kind. A node that has no kind matches any.</summary>
    public static bool DifferInKind(TreeNode first, TreeNode second) =>
        first.DataKind != second.DataKind && first.DataKind != DataKind.None && second.DataKind != DataKind.None;

    /// <summary>Two nodes as a diff shows them. A string gets quotes beside a value of another kind.</summary>
    public static (TreeNode First, TreeNode Second) WithKindsShown(TreeNode first, TreeNode second) =>
        DifferInKind(first, second) ? (WithKind(first, second), WithKind(second, first)) : (first, second);

    private static TreeNode WithKind(TreeNode node, TreeNode other)
    {
        if (node.IsContainer() && node.Label == node.Key && node.Label == other.Label)
            return node with { Label = node.Label + (node.DataKind == DataKind.Map ? ": {…}" : ": […]") };
        if (node is not { DataKind: DataKind.Text, Value: { Length: > 0 } value })
            return node;
        return node with { Label = node.Key is null ? $"\"{value}\"" : $"{node.Key}: \"{value}\"" };
    }
}
