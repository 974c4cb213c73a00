namespace DebugTree;

/// <summary>A node, and where a listing has it.</summary>
public readonly struct NodePosition
{
    internal NodePosition(TreeNode node) => Node = node;

    /// <summary>The node.</summary>
    public TreeNode Node { get; }

    /// <summary>Its parent; null for a top-level node.</summary>
    public TreeNode? Parent { get; internal init; }

    /// <summary>0 for a top-level node.</summary>
    public int Depth { get; internal init; }

    /// <summary>Its place among the siblings as they are listed, from 0.</summary>
    public int Index { get; internal init; }

    /// <summary>Whether no sibling is listed after it.</summary>
    public bool IsLast { get; internal init; }

    /// <summary>Whether its line comes before its parent's.</summary>
    public bool IsAboveParent { get; internal init; }
}
