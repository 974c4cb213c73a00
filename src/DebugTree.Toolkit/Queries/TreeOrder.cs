namespace DebugTree;

/// <summary>The order of a walk.</summary>
public enum TreeOrder
{
    /// <summary>A parent, then its children: the order of a listing.</summary>
    PreOrder,

    /// <summary>The children, then their parent.</summary>
    PostOrder,

    /// <summary>The first child, the parent, then the others. A placeholder keeps a right child second.</summary>
    InOrder,

    /// <summary>Level by level.</summary>
    LevelOrder,
}
