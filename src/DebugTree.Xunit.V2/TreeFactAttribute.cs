using Xunit;
using Xunit.Sdk;

namespace DebugTree;

/// <summary>A fact that gives the test a current tree of its own, with exceptions captured, and adds it to the test's output.</summary>
[AttributeUsage(AttributeTargets.Method)]
[XunitTestCaseDiscoverer("DebugTree.Adapters.TreeFactDiscoverer", "DebugTree.Xunit.V2")]
public sealed class TreeFactAttribute : FactAttribute
{
    /// <summary>Whether a test that passes prints nothing.</summary>
    public bool OnlyOnFailure { get; set; }
}
