namespace DebugTree.Logs;

/// <summary>The nodes of scopes, requests and spans. They have no level, so their later lines need a mark not to pass for nodes.</summary>
internal static class Headings
{
    public static TreeNode Of(string? label) => new(label) { Marks = MarksFor(label) };

    public static NodeMarks MarksFor(string? text) =>
        text.AsSpan().IndexOfAny('\n', '\r') >= 0 ? NodeMarks.Logged : NodeMarks.None;
}
