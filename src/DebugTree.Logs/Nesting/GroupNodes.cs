namespace DebugTree.Logs;

/// <summary>Makes nodes for scopes, requests and spans, with their later lines marked.</summary>
internal static class GroupNodes
{
    public static TreeNode Of(string? label) => new(label) { Marks = MarksFor(label) };

    public static NodeMarks MarksFor(string? text) =>
        text.AsSpan().IndexOfAny('\n', '\r') >= 0 ? NodeMarks.Logged : NodeMarks.None;
}
