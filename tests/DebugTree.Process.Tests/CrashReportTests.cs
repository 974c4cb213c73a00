using static DebugTree.Tests.ExitTests;

namespace DebugTree.Tests;

public class CrashReportTests
{
    private const string Heading = "DebugTree: unhandled exception. The tree so far:\n";
    private const string StackHeading = "DebugTree: the stack is nearly full. The tree so far:\n";

    [Theory]
    [InlineData("throw-on-thread", "Main (open)\n├╼ working\n└╼ thrower = threw InvalidOperationException\n  ├╼ threw System.InvalidOperationException: boom\n")]
    [InlineData("throw", "Main = threw InvalidOperationException ✗\n├╼ working\n└╼ async caller = threw InvalidOperationException\n")]
    [InlineData("throw-in-console", "Main")]
    public async Task AnUnhandledExceptionPrintsTheTreeWithNoSetUp(string ending, string expected)
    {
        var outcome = await Child.RunAsync(Crasher("", ending));

        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Equal("", outcome.Output);
        Assert.StartsWith($"{Heading}started\n{expected}", outcome.Errors.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task ALargeTreeAndANamedOneTakeAFewHundredLines()
    {
        var errors = (await Child.RunAsync(Crasher("large+named", "throw-on-thread"))).Errors.ReplaceLineEndings("\n");

        Assert.InRange(errors.AsSpan().Count('\n'), 30, 330);
        Assert.Contains("large 99999\n", errors);
        Assert.Contains("  └╼ unhandled InvalidOperationException ✗\n", errors);
        Assert.Contains("The tree \"parser\" so far:\nparsed\n", errors);
    }

    [FactWith(Feature.StackOverflow)]
    public async Task RunawayRecursionIsPrintedOnceInAFewHundredLines()
    {
        var errors = (await Child.RunAsync(Crasher("", "overflow"))).Errors;
        var report = errors[..errors.IndexOf("Stack overflow", StringComparison.Ordinal)];

        Assert.StartsWith($"{StackHeading}started\nMain (open)\n├╼ working\n└╼ runaway 0 (open)\n", report);
        Assert.Matches("… [0-9]+ levels\n", report);
        Assert.InRange(report.AsSpan().Count('\n'), 50, 301);
    }

    [Fact]
    public async Task AStackThatRecoversIsReportedOnceAndLosesNothing()
    {
        var outcome = await Child.RunAsync(Crasher("", "nearly-overflow"));

        Assert.Equal((0, "started\n"), (outcome.ExitCode, outcome.Output));
        Assert.Equal(1, outcome.Errors.AsSpan().Count("DebugTree: "));
    }

    [Theory]
    [InlineData("exit", "throw-on-thread")]
    [InlineData("stream", "throw-on-thread")]
    [InlineData("stream", "nearly-overflow")]
    public async Task ATreeThatIsWrittenAnywayIsSkipped(string setup, string ending) =>
        Assert.DoesNotContain("DebugTree: ", (await Child.RunAsync(Crasher(setup, ending))).Errors);

    [Fact]
    public async Task AStreamMarksWhatWasOpenAtACrashAndShowsTheException()
    {
        var outcome = await Child.RunAsync(Crasher("stream", "throw-on-thread"));

        Assert.Contains("Main (open)\n", outcome.Output);
        Assert.Contains("  ├╼ threw System.InvalidOperationException: boom\n", outcome.Output);
        Assert.EndsWith("  └╼ unhandled InvalidOperationException ✗\n", outcome.Output);
    }

    [Theory]
    [InlineData("", "", "", "")]
    [InlineData("print", "", "", "started\nMain\n└╼ working\n")]
    [InlineData("print", "exit", "started\nMain\n└╼ working\n", "")]
    [InlineData("0", "exit", "", "")]
    [InlineData(" False", "exit", "", "")]
    [InlineData("", "shipped+exit", "", "")]
    [InlineData("on", "shipped+exit", "started\nMain\n└╼ working\n", "")]
    public async Task TheEnvironmentAndTheBuildDecideWhatANormalExitPrints(string setting, string setup, string output, string errors)
    {
        var start = Crasher(setup, "return");
        start.Environment["DEBUGTREE"] = setting;

        var outcome = await Child.RunAsync(start);

        Assert.Equal((3, output, errors), (outcome.ExitCode, outcome.Output, outcome.Errors.ReplaceLineEndings("\n")));
    }

    [Fact]
    public async Task AnUnknownSettingIsReportedAndIgnored()
    {
        var start = Crasher("exit", "return");
        start.Environment["DEBUGTREE"] = "no";

        var outcome = await Child.RunAsync(start);

        Assert.StartsWith("DebugTree: DEBUGTREE=no is ignored. Use on, off or print.", outcome.Errors);
        Assert.Contains("working", outcome.Output);
    }
}
