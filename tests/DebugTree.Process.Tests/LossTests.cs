namespace DebugTree.Tests;

public class LossTests
{
    private const string Advice = " (Said once. Handle TreeDiagnostics.Error to see each.)\n";

    [Theory]
    [InlineData("broken", "DebugTree: A stream's writer threw, so its text is lost. IOException: no room for started")]
    [InlineData("broken+sink", "DebugTree: A stream's writer threw, so its text is lost. IOException: no room for started")]
    [InlineData("exit+blocked", "DebugTree: A stream's writer is blocked, so what waits for it is not written yet.")]
    public async Task ALossThatNobodyHandlesTakesOneLineOfStandardError(string setup, string expected)
    {
        var outcome = await Child.RunAsync(ExitTests.Crasher(setup, "return"));

        Assert.Equal((3, expected + Advice), (outcome.ExitCode, outcome.Errors.ReplaceLineEndings("\n")));
    }

    [Theory]
    [InlineData("handler+broken", "handled IOException")]
    [InlineData("broken+sink+selflog", "in SelfLog")]
    public async Task ALossThatIsHandledTakesNone(string setup, string expected)
    {
        var outcome = await Child.RunAsync(ExitTests.Crasher(setup, "return"));

        Assert.Equal((2, ""), (outcome.Output.AsSpan().Count(expected), outcome.Errors));
    }

    [Fact]
    public async Task RunningOutOfMemoryUnderTheLockDoesNotDeadlockAHandlerThatLogs()
    {
        var start = ExitTests.Crasher("memory", "");
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x2800000";

        Assert.Equal(new Child.Outcome(0, "recovered\n", ""), await Child.RunAsync(start));
    }

    [Theory]
    [InlineData("tidy", "plugin\n└╼ work\nunloaded\n")]
    [InlineData("forgetful", "plugin\n└╼ work\nleft open (open)\nunloaded\n")]
    public async Task ACollectibleLoadContextUnloads(string habit, string expected) =>
        Assert.Equal(new Child.Outcome(0, expected, ""), await Child.RunAsync(ExitTests.Crasher("plugin", habit)));

    [Theory]
    [InlineData("provider")]
    [InlineData("sink")]
    public async Task ASmallProgramsTreesKeepTheirOrderWithItsOwnLines(string setup)
    {
        var outcome = await Child.RunAsync(ExitTests.Crasher(setup, "in-order"));

        Assert.EndsWith("working\n" + string.Concat(Enumerable.Range(0, 200).Select(i => $"{i}\n")), outcome.Output);
    }
}
