using System.Reflection;
using DebugTree.Adapters;
using Xunit.Sdk;

namespace DebugTree;

/// <summary>
/// Gives each test a current tree of its own, with exceptions captured, and adds it to that test's output, after what
/// its constructor and InitializeAsync recorded. It must be on the assembly; one on a class or a method then changes
/// the settings there. Beside a custom test framework, add <see cref="ChainTestFrameworkAttribute"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly | AttributeTargets.Class | AttributeTargets.Method)]
[TestFrameworkDiscoverer("DebugTree.Adapters.TreeFrameworkDiscoverer", "DebugTree.Xunit.V2")]
public sealed class TreeOutputAttribute : BeforeAfterTestAttribute, ITestFrameworkAttribute
{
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
    /// <exception cref="InvalidOperationException">The tree could not reach the test's output.</exception>
    public override void Before(MethodInfo methodUnderTest)
    {
        if (TestReport.Current is { } report)
            report.StartMethod();
        else if (RunningMethod.Current is { } method)
            method.StartUnannouncedTest();
        else
            throw new InvalidOperationException(WhyUnheard(methodUnderTest));
    }

    private static string WhyUnheard(MethodInfo method)
    {
        var assembly = method.ReflectedType!.Assembly;
        if (assembly.IsDefined(typeof(ChainTestFrameworkAttribute)))
            return "[TreeOutput] cannot follow this assembly's test framework. Use [TreeFact] or CaptureTree.";
        if (assembly.IsDefined(typeof(TreeOutputAttribute)))
            return "xunit 2 chose another test framework over [TreeOutput]. "
                + "Add [assembly: DebugTree.ChainTestFramework] to run both.";

        return "In xunit 2, [TreeOutput] on a class or a method needs [assembly: DebugTree.TreeOutput] too. "
            + "Or use [TreeFact].";
    }
}
