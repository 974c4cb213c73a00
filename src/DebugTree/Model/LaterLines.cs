namespace DebugTree.Model;

/// <summary>Decides whether a node's later lines are marked, so that a value cannot forge a node.</summary>
internal static class LaterLines
{
    /// <summary>
    /// A literal is the program's own text, and is left as it is. The runtime interns literals, so that can be found
    /// out here, for the rare label with a line break, at no cost to recording.
    /// </summary>
    public static NodeMarks MarksOf(string label, string? result = null)
    {
        var hasValues = HasBreak(label) && string.IsInterned(label) is null;
        return hasValues || HasBreak(result) ? NodeMarks.Logged : NodeMarks.None;
    }

    public static bool HasBreak(string? text) => text.AsSpan().IndexOfAny('\n', '\r') >= 0;
}
