namespace DebugTree.Rendering;

/// <summary>Where a node's line stands among its siblings' and its parent's.</summary>
[Flags]
internal enum SiblingPosition
{
    Inner = 0,
    First = 1,
    Last = 2,
    Only = First | Last,

    /// <summary>The first of those that come above their parent.</summary>
    Top = 4,
}
