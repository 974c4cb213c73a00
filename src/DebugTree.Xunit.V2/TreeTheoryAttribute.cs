using Xunit;
using Xunit.Sdk;

namespace DebugTree;

/// <summary>A theory with a tree for each row, which captures exceptions and goes to the test's output.</summary>
[AttributeUsage(AttributeTargets.Method)]
[XunitTestCaseDiscoverer("DebugTree.Adapters.TreeTheoryDiscoverer", "DebugTree.Xunit.V2")]
public sealed class TreeTheoryAttribute : TheoryAttribute
{
    /// <summary>Whether a test that passes prints nothing.</summary>
    public bool OnlyOnFailure { get; set; }

    /// <summary>
    /// Whether the output has every stack frame, and an exception at each node that has it. By default framework frames
    /// are folded and an exception shows once. <see cref="TreeAssert"/> sees the same either way.
    /// </summary>
    public bool FullExceptions { get; set; }
}
