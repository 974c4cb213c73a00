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

    /// <summary>A test class's constructor, which can fail its test.</summary>
    SetUp = 4,

    /// <summary>
    /// Nothing beneath it can log or start work, so its calls need not go into the execution context.
    /// </summary>
    SelfContained = 8,

    /// <summary>The runtime makes it async, so no builder gives its caller the context back.</summary>
    RuntimeAsync = 16,

    /// <summary>It is async or an iterator, so a call opens only after its arguments were taken.</summary>
    Kept = 32,

    /// <summary>A constructor that no pattern names. A listing leaves out its calls with nothing to tell.</summary>
    Constructor = 64,

    /// <summary>The same for a lambda.</summary>
    Lambda = 128,
}
