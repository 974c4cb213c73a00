using System.Reflection;
using DebugTree.Adapters;
using Xunit;
using Xunit.v3;

namespace DebugTree;

/// <summary>
/// Gives each test a current tree of its own, with exceptions captured, and writes it to that test's output. Where
/// several apply, the tree is printed once, and the nearest one's settings win.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly | AttributeTargets.Class | AttributeTargets.Method)]
public sealed class TreeOutputAttribute : BeforeAfterTestAttribute
{
    // xunit shares an attribute among parallel tests, so what belongs to one test lives in its flow.
    private static readonly AsyncLocal<(TestTree Tree, bool OnlyOnFailure)?> Running = new();

    /// <summary>Whether a test that passes prints nothing. A live tree is printed either way.</summary>
    public bool OnlyOnFailure { get; set; }

    /// <summary><see cref="StreamMode.Live"/> writes each line at once, for a test that hangs or times out.</summary>
    public StreamMode Mode { get; set; }

    /// <inheritdoc/>
    public override void Before(MethodInfo methodUnderTest, IXunitTest test)
    {
        // Another of these attributes came first, or the constructor called CaptureTree, which is nearer still.
        if (TestTree.IsCurrent || TestContext.Current.TestOutputHelper is not { } output)
            return;

        // Plain reflection, because xunit's own description of a test class changed between its versions 3 and 4.
        var nearest = methodUnderTest.GetCustomAttribute<TreeOutputAttribute>() ?? methodUnderTest.ReflectedType?.GetCustomAttribute<TreeOutputAttribute>() ?? this;
        Running.Value = (new TestTree(output.WriteLine, nearest.Mode), nearest.OnlyOnFailure);
    }

    /// <inheritdoc/>
    public override void After(MethodInfo methodUnderTest, IXunitTest test)
    {
        if (Running.Value is not var (tree, onlyOnFailure))
            return;

        Running.Value = null;
        tree.End(print: !onlyOnFailure || TestContext.Current.TestState?.Result == TestResult.Failed);
    }
}
