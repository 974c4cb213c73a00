namespace DebugTree.Toolkit;

internal enum EditKind
{
    /// <summary>The whole subtree is the same.</summary>
    Same,

    Added,

    Removed,

    /// <summary>The node is the same, but something beneath it is not.</summary>
    Contains,

    /// <summary>The node itself differs, and perhaps something beneath it too.</summary>
    Changed,

    /// <summary>Stands for the remaining siblings, once a limit has been reached.</summary>
    NotCompared,
}
