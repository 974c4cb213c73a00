namespace DebugTree.Run;

/// <summary>Whose coverage a <see cref="TableEntry.Coverage"/> is.</summary>
internal enum TestOutcome
{
    Passed,
    Failed,

    /// <summary>No test's, but that of the static constructors so far.</summary>
    Initialization,
}
