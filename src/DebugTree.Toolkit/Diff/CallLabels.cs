namespace DebugTree.Toolkit;

/// <summary>Recognises calls by their labels, so that it also works on a listing that was read back.</summary>
internal static class CallLabels
{
    private const string OperatorSigns = "+-*/%!~&|^<>=";

    private static readonly string[] Prefixes = ["new ", "static "];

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
