namespace DebugTree.Analysis;

/// <summary>
/// One top-level tree, which may be too large for memory. It can be walked any number of times, until its source gives
/// the next tree.
/// </summary>
internal interface IWalkable
{
    /// <summary>How many nodes it has.</summary>
    long Count { get; }

    bool HasFailure { get; }

    NodeCursor Walk();

    /// <summary>A cursor that may pass over the subtrees in which nothing matches.</summary>
    NodeCursor WalkForSearch(NodeMatcher matcher) => Walk();
}
