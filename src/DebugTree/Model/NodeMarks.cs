namespace DebugTree;

/// <summary>How one node is singled out in a listing.</summary>
[Flags]
public enum NodeMarks : byte
{
    /// <summary>The style's own joint.</summary>
    None = 0,

    /// <summary>Tells a live stream, which cannot look ahead, that no sibling follows.</summary>
    Last = 1,

    /// <summary>A dashed joint.</summary>
    Dashed = 2,

    /// <summary>A double-lined joint.</summary>
    Double = 4,

    /// <summary>In a diff, only the second tree has it. Shown with <c>+</c>.</summary>
    Added = 8,

    /// <summary>In a diff, only the first tree has it. Shown with <c>-</c>.</summary>
    Removed = 16,

    /// <summary>
    /// The text came from a log or has values in it, so its later lines are marked where they could pass for nodes.
    /// A node with a level is taken so without this.
    /// </summary>
    Logged = 32,

    /// <summary>
    /// <see cref="TreeFormat.FoldRepeats"/> counts the node with an equal sibling even when unmarked ones come between
    /// them, as for a query in a loop. Marked nodes that repeat in a cycle go under the line <c>alternating</c>.
    /// </summary>
    Counted = 64,
}
