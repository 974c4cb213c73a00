namespace DebugTree.Tests;

/// <summary>For tests that touch what the whole process shares: the console, the default tree, the heap's size.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
