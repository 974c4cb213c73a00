namespace DebugTree.Toolkit;

/// <summary>One side of a diff: nodes by their places in listing order, whether they are in memory or not.</summary>
internal interface INodeTable
{
    int Count { get; }

    /// <summary>Room for what <see cref="HashedTree"/> finds out about each node.</summary>
    Subtree this[int index] { get; set; }

    /// <summary>The node, which may lack its children.</summary>
    TreeNode NodeAt(int index);

    int DepthAt(int index);
}
