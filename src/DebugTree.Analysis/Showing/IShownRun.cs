namespace DebugTree.Analysis;

/// <summary>A top-level tree, as far as it is known without loading it.</summary>
/// <param name="IsRerun">Whether <c>why</c> has run it a second time.</param>
internal sealed record TopLevelTree(long Id, long CallCount, bool IsFailed, bool IsTest, bool IsRerun);

/// <summary>What <c>show</c> answers from: a recording, or trees from a file.</summary>
internal interface IShownRun
{
    /// <summary>The command that was recorded, or the file.</summary>
    string Title { get; }

    DateTimeOffset? Time { get; }

    /// <summary>In the order in which they ended. Of very many, only the first are here.</summary>
    IReadOnlyList<TopLevelTree> Trees { get; }

    long TreeCount { get; }

    long FailedCount { get; }

    long CallCount { get; }

    /// <summary>The top-level tree that a node is in; null if there is no such node.</summary>
    TopLevelTree? TreeOf(long id);

    /// <summary>A node without its children; null if it is lost.</summary>
    TreeNode? NodeAt(long id);

    /// <summary>Nearest first. Their results may be missing.</summary>
    IEnumerable<TreeNode> AncestorsOf(long id);

    /// <summary>A node and at least the top levels beneath it.</summary>
    /// <param name="skip">How many of its children to pass over.</param>
    /// <param name="wanted">How many nodes are wanted whatever their level.</param>
    OutlineNode? OutlineOf(long id, int skip, int wanted);

    /// <summary>A whole tree, as a run lists it.</summary>
    IWalkable Listing(TopLevelTree tree);
}
