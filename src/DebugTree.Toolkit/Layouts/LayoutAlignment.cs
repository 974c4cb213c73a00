namespace DebugTree;

/// <summary>Where a parent stands against its children, and a text within its box.</summary>
public enum LayoutAlignment
{
    /// <summary>In the middle.</summary>
    Center,

    /// <summary>At the left or, sideways, at the top.</summary>
    Start,

    /// <summary>At the right or, sideways, at the bottom.</summary>
    End,
}
