namespace DebugTree.Toolkit;

/// <summary>
/// Recognises calls. One from a recording has its method. For a listing that was read back, or a tree of
/// <c>[Traced]</c> calls, the method is taken from the label.
/// </summary>
internal static class CallLabels
{
    private const string OperatorSigns = "+-*/%!~&|^<>=";

    private static readonly string[] Prefixes = ["new ", "static "];

    /// <returns>Null if the node is no call.</returns>
    public static string? MethodOf(TreeNode node) => node.Call?.Method ?? MethodOf(node.Label);

    /// <summary>How a path names a node: a call by its method, and any other by its label.</summary>
    public static string NameOf(TreeNode node) => MethodOf(node) ?? node.Label;

    /// <summary>Where a heading's <c> = 7</c> starts, or its length. A listing has the result in the label.</summary>
    public static int ResultStartIn(string heading, TreeNode node)
    {
        if (node.Result is not null)
            return heading.Length - node.Result.Length - " = ".Length;

        var callEnd = node.Call is null ? heading.LastIndexOf(") = ", StringComparison.Ordinal) : -1;
        return callEnd < 0 ? heading.Length : callEnd + 1;
    }

    /// <summary>The <c>Orders.Load</c> of <c>Orders.Load(id: 7)</c>; null if the label is no call.</summary>
    public static string? MethodOf(string label)
    {
        var start = Array.Find(Prefixes, prefix => label.StartsWith(prefix, StringComparison.Ordinal))?.Length ?? 0;
        var end = start;
        while (end < label.Length && (char.IsLetterOrDigit(label[end]) || label[end] is '.' or '_'))
            end++;
        if (label.AsSpan(0, end).EndsWith(".operator".AsSpan(), StringComparison.Ordinal))
            end = label.Length - label.AsSpan(end).TrimStart(OperatorSigns.AsSpan()).Length;

        var isCall = end > start && end < label.Length && label[end] == '(' && label.IndexOf(')', end) > 0;
        return isCall ? label.Substring(0, end) : null;
    }
}
