namespace DebugTree.Run;

/// <summary>What the rewriter tells <c>debugtree run</c> about a method.</summary>
[Flags]
internal enum MethodRole
{
    None = 0,

    /// <summary>Each call is a top-level tree.</summary>
    Test = 1,

    /// <summary>It matches <c>--start-at</c>.</summary>
    Start = 2,
}
