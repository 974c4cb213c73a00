namespace DebugTree;

/// <summary>How a caller wants one node's joint drawn.</summary>
[Flags]
public enum NodeMarks
{
    /// <summary>The style's own joint.</summary>
    None = 0,

    /// <summary>Tells a live stream, which cannot look ahead, that no sibling follows.</summary>
    Last = 1,

    /// <summary>A dashed joint.</summary>
    Dashed = 2,

    /// <summary>A double-lined joint.</summary>
    Doubled = 4,
}
