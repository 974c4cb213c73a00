namespace DebugTree.Run;

/// <summary>Whose coverage a <see cref="TableEntry.Coverage"/> is.</summary>
internal enum TestOutcome
{
    Passed,
    Failed,

    /// <summary>No test's, but that of the static constructors so far.</summary>
    Initialization,

    /// <summary>That of a test's set-up. The runner has failed the test, and never called its method.</summary>
    FailedInSetUp,
}
