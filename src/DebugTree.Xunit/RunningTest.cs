using System.Reflection;
using System.Runtime.CompilerServices;
using Xunit;
using Xunit.v3;

namespace DebugTree.Adapters;

/// <summary>The calling flow's test, which xunit's context gives even in the test class's constructor.</summary>
internal sealed class RunningTest(TestRun run)
{
    // The output is the one object that xunit keeps for a whole run of a test, and makes anew for a retry.
    private static readonly ConditionalWeakTable<ITestOutputHelper, RunningTest> ByOutput = new();
    private static readonly object Starting = new();

    private volatile bool _isSetUp;

    /// <summary>Whether the constructor and InitializeAsync have succeeded.</summary>
    public bool IsSetUp => _isSetUp;

    /// <summary>Where set-up records, and work that it started, until the test ends.</summary>
    public TreeBuilder? SetUpTree => run.HasEnded ? null : run.SetUp.Builder;

    public static RunningTest? Find() => TestContext.Current.TestOutputHelper is { } output ? Find(output) : null;

    /// <param name="running">The attribute that xunit is calling, if any.</param>
    /// <returns>Null outside a test, and in one that no <see cref="TreeOutputAttribute"/> covers.</returns>
    public static RunningTest? FindOrStart(TreeOutputAttribute? running = null)
    {
        if (TestContext.Current is not { TestOutputHelper: { } output, Test: IXunitTest test })
            return null;
        if (Find(output) is { } found)
            return found;

        var outermost = running
            ?? test.TestMethod.BeforeAfterTestAttributes.OfType<TreeOutputAttribute>().FirstOrDefault();
        if (outermost is null)
            return null;

        var settings = Nearest(test.TestMethod.Method) ?? outermost;
        var name = test.TestDisplayName;
        lock (Starting)
            return ByOutput.GetValue(output, _ => new RunningTest(new TestRun(name, output.WriteLine, settings)));
    }

    public void StartMethod()
    {
        _isSetUp = true;

        // Another attribute came first, or the constructor called CaptureTree, which is nearer still.
        if (!TestTree.IsCurrent)
            run.StartMethod();
    }

    public void End(bool hasFailed) => run.End(hasFailed);

    private static RunningTest? Find(ITestOutputHelper output) =>
        ByOutput.TryGetValue(output, out var test) ? test : null;

    // Plain reflection, because xunit's own description of a test class changed between its versions 3 and 4.
    private static TreeOutputAttribute? Nearest(MethodInfo method) =>
        method.GetCustomAttribute<TreeOutputAttribute>()
            ?? method.ReflectedType?.GetCustomAttribute<TreeOutputAttribute>();
}
