namespace DebugTree.Rendering;

/// <summary>Where a node stands among its siblings.</summary>
[Flags]
internal enum Place
{
    Inner = 0,
    First = 1,
    Last = 2,
    Only = First | Last,
}
