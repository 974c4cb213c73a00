namespace DebugTree.Run;

/// <summary>What a test's runner has said of its tree. A higher value replaces a lower one.</summary>
internal enum TestVerdict
{
    /// <summary>No known runner has started it, so its own failures count.</summary>
    None,

    /// <summary>The runner has started it, and the tree is not finished until the runner is.</summary>
    Pending,

    Skipped,
    Passed,
    Failed,
}
