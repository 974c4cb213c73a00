namespace DebugTree.Rendering;

/// <summary>A tree as the listing walks it. Structs implement it, so the JIT specializes each walk.</summary>
/// <typeparam name="TCursor">A node's place among its siblings.</typeparam>
internal interface ITreeView<TCursor>
    where TCursor : struct
{
    bool TryGetFirstRoot(out TCursor root);

    bool TryGetFirstChild(in TCursor parent, int childDepth, out TCursor child);

    /// <summary>How many of a first child and its siblings come above their parent.</summary>
    int CountAbove(in TCursor firstChild, ParentPlacement placement);

    /// <summary>A node's place among its siblings. Only a format that goes by position asks.</summary>
    int IndexOf(in TCursor cursor);

    bool IsLast(in TCursor cursor);

    TCursor Next(in TCursor cursor);

    /// <summary>Gives the label if there is nothing else to say about the node.</summary>
    bool TryGetBareLabel(in TCursor cursor, out ReadOnlySpan<char> label);

    /// <summary>The node, though perhaps without its children.</summary>
    TreeNode Describe(in TCursor cursor);
}
