namespace DebugTree;

/// <summary>The arrangement of a <see cref="TreeLayout"/>.</summary>
public enum LayoutKind
{
    /// <summary>Children side by side below their parent.</summary>
    TopDown,

    /// <summary>Children one above the other, to the right of their parent.</summary>
    Sideways,

    /// <summary>Children as boxes inside their parent's box.</summary>
    Boxed,

    /// <summary>A row for each level, with children under their parent and no lines.</summary>
    Levels,
}
