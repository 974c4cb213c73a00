using System.Reflection;
using DebugTree.Adapters;
using Xunit;
using Xunit.v3;

namespace DebugTree;

/// <summary>
/// Gives each test a current tree of its own, with exceptions captured, and writes it to that test's output, after
/// what its constructor and InitializeAsync recorded. Where several apply, the tree is printed once, and the nearest
/// one's settings win.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly | AttributeTargets.Class | AttributeTargets.Method)]
public sealed class TreeOutputAttribute : BeforeAfterTestAttribute
{
    // xunit makes a test's attributes before it makes the test's class, but calls them only afterwards.
    static TreeOutputAttribute()
    {
        Tree.Fallback = static () => RunningTest.FindOrStart()?.SetUpTree;
        EarlyFailures.Watch();
    }

    /// <summary>Whether a test that passes prints nothing. A live tree is printed either way.</summary>
    public bool OnlyOnFailure { get; set; }

    /// <summary>
    /// Whether the output has every stack frame, and an exception at each node that has it. By default framework frames
    /// are folded and an exception shows once. <see cref="TreeAssert"/> sees the same either way.
    /// </summary>
    public bool FullExceptions { get; set; }

    /// <summary><see cref="StreamMode.Live"/> writes each line at once, for a test that hangs.</summary>
    public StreamMode Mode { get; set; }

    /// <inheritdoc/>
    public override void Before(MethodInfo methodUnderTest, IXunitTest test) =>
        RunningTest.FindOrStart(this)?.StartMethod();

    /// <inheritdoc/>
    public override void After(MethodInfo methodUnderTest, IXunitTest test) =>
        RunningTest.Find()?.End(hasFailed: TestContext.Current.TestState?.Result == TestResult.Failed);
}
