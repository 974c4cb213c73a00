namespace DebugTree.Recording;

/// <summary>The order in which nodes are dropped when not all fit: the lowest first.</summary>
internal enum Importance : byte
{
    Passing,

    /// <summary>It has an exception, which may have been handled.</summary>
    Threw,

    Failed,
}
