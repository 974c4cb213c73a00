using System.Diagnostics;

namespace DebugTree.Tests;

public class ExitTests
{
    [Theory]
    [InlineData("exit", "return", 3, "started\nMain\n└╼ working\n")]
    [InlineData("exit", "exit", 4, "started\nMain (open)\n└╼ working\n")]
    [InlineData("exit+stream", "exit", 4, "started\nMain (open)\n└╼ working\n")]
    [InlineData("stream", "exit", 4, "started\nMain\n└╼ working\n")]
    [InlineData("exit+live", "exit", 4, "started\nMain\n├╼ working\n")]
    [InlineData("exit", "exit-handler", 0, "started\nMain\n└╼ working\nMain (continued)\n└╼ from a later handler\n")]
    [InlineData("unawaited", "exit-handler", 0, "started\nMain\n└╼ working\nMain (continued)\n└╼ from a later handler\n")]
    [InlineData("busy-exit", "return", 3, "started\nMain\n└╼ working\nfrom another thread\nfrom a later handler\n")]
    [InlineData("forgotten", "collect", 0, "forgotten\n")]
    [InlineData("exit", "exit-in-console", 4, "started\nMain (open)\n└╼ working\n")]
    [InlineData("stream", "exit-in-console", 4, "started\nMain\n└╼ working\n")]
    public async Task EachNodeIsPrintedOnceAndTheStatusIsTheProgramsOwn(string setup, string ending, int status, string expected) =>
        Assert.Equal(new Child.Outcome(status, expected, ""), await Child.RunAsync(Crasher(setup, ending)));

    [Fact]
    public async Task AStreamToAnotherWriterGetsTheLastTreeToo() =>
        Assert.Equal(new Child.Outcome(4, "Main (open)\n└╼ working\n", "started\nMain\n└╼ working\n"), await Child.RunAsync(Crasher("exit+errors", "exit")));

    [Theory]
    [InlineData("exit", "throw", "\n    └╼ unhandled InvalidOperationException ✗\n")]
    [InlineData("exit", "throw-on-thread", "\n  └╼ unhandled InvalidOperationException ✗\n")]
    [InlineData("exit+capture", "throw", "  └╼ thrower = threw InvalidOperationException\n    ├╼ threw System.InvalidOperationException: boom\n")]
    public async Task AnUnhandledExceptionIsShownOnceWhereItWasThrown(string setup, string ending, string expected)
    {
        var outcome = await Child.RunAsync(Crasher(setup, ending));

        Assert.Equal(Child.CrashedStatus, outcome.ExitCode);
        Assert.Contains(expected, outcome.Output);
        Assert.Equal((1, 1), (outcome.Output.AsSpan().Count("boom"), outcome.Output.AsSpan().Count("unhandled")));
        Assert.Contains("Unhandled exception", outcome.Errors);
    }

    [Fact]
    public async Task AProcessesFirstPushShowsTheExceptionThatLeavesIt() =>
        Assert.Contains("Job=1 = threw IOException", (await Child.RunAsync(Crasher("exit", "throw-in-push"))).Output);

    [Theory]
    [InlineData("exit")]
    public async Task AWrappedExceptionIsShownWhereItsCauseWasThrown(string setup) =>
        Assert.Contains("└╼ unhandled System.AggregateException", (await Child.RunAsync(Crasher(setup, "throw-wrapped"))).Output.Split("thrower")[^1]);

    [TheoryWith(Feature.UnixSignals)]
    [InlineData("exit", "INT", 130, "ready\nstarted\nMain (open)\n└╼ working\n")]
    [InlineData("provider", "INT", 130, "started\nready\nMain (open)\n└╼ working\n")]
    [InlineData("sink", "HUP", 129, "started\nready\nMain (open)\n└╼ working\n")]
    [InlineData("stream", "QUIT", 131, "started\nready\nMain (open)\n└╼ working\n")]
    public async Task ASignalLosesNothingAndStillEndsTheProcess(string setup, string signal, int status, string expected)
    {
        var outcome = await SignalledAsync(setup, "wait", signal);

        Assert.Equal((status, expected), (outcome.ExitCode, outcome.Output));
    }

    [Theory]
    [InlineData("exit", "ready\nstarted\nMain (open)\n└╼ working\n")]
    [InlineData("stream", "started\nready\nMain (open)\n└╼ working\n")]
    public async Task ARequestToStopLosesNothingAndStillEndsTheProcess(string setup, string expected)
    {
        var outcome = await SignalledAsync(setup, "wait", Child.StopSignal);

        Assert.Equal((Child.StoppedStatus, expected), (outcome.ExitCode, outcome.Output));
    }

    [Fact]
    public async Task ALiveStreamSurvivesAKill()
    {
        var outcome = await SignalledAsync("live", "wait", "KILL");

        Assert.Equal((Child.KilledStatus, "started\nMain\n├╼ working\nready\n"), (outcome.ExitCode, outcome.Output));
    }

    [Theory]
    [InlineData("exit", "throw-in-console")]
    [InlineData("exit+stream", "throw-in-console")]
    [InlineData("stream", "throw-in-console")]
    [InlineData("callback", "throw-in-console")]
    [InlineData("exit+live", "throw-in-console")]
    [InlineDataWith(Feature.StackOverflow, "exit", "overflow-in-console")]
    [InlineData("", "throw-under-lock")]
    [InlineData("", "throw-under-stream-lock")]
    public async Task ACrashThatHoldsTheWritersLockStillPrintsTheTree(string setup, string ending)
    {
        var outcome = await Child.RunAsync(Crasher(setup, ending));

        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Equal(1, (outcome.Output + outcome.Errors).AsSpan().Count("╼ working"));
        Assert.DoesNotContain("DebugTree: ", outcome.Errors);
    }

    [Theory]
    [InlineData("exit")]
    public async Task ASignalPrintsTheTreeThoughAnotherThreadHasTheConsole(string setup)
    {
        var outcome = await SignalledAsync(setup, "wait-in-console", Child.StopSignal);

        Assert.Equal(new Child.Outcome(Child.StoppedStatus, "ready\nstarted\nMain (open)\n└╼ working\n", ""), outcome);
    }

    [Theory]
    [InlineData("file+plain+exit")]
    [InlineData("file+exit")]
    public async Task ALiveFileTakesNothingFromTheConsolesCrashTree(string setup)
    {
        using var scratch = new Scratch();

        var outcome = await Child.RunAsync(Crasher(setup, "throw-on-thread", scratch["live.txt"]));

        Assert.Contains("Main (open)\n├╼ working\n└╼ thrower = threw InvalidOperationException\n", outcome.Output);
        Assert.Contains("└╼ unhandled", outcome.Output);
        Assert.Equal(1, File.ReadAllText(scratch["live.txt"]).AsSpan().Count("unhandled"));
    }

    [Theory]
    [InlineData("stream")]
    public async Task AHostThatCancelsTheSignalKeepsItsOpenRootWhole(string setup)
    {
        var outcome = await SignalledAsync(setup, "host", Child.StopSignal);

        Assert.Equal("started\nready\nMain\n├╼ working\n└╼ shut down gracefully\n", outcome.Output);
    }

    [Theory]
    [InlineData(null)]
    [InlineDataWith(Feature.UnixSignals, "INT")]
    public async Task AHostStillShutsDownGracefullyAndItsLastWordsComeOut(string? signal)
    {
        var outcome = await SignalledAsync("exit", "host", signal ?? Child.StopSignal);

        Assert.Equal(0, outcome.ExitCode);
        Assert.All(["started", "working", "shut down gracefully"], label => Assert.Equal(1, outcome.Output.AsSpan().Count(label)));
    }

    [Theory]
    [InlineData("exit")]
    public async Task AShutdownThatHangsHasPrintedItsTreeBeforeItIsKilled(string setup)
    {
        using var child = new Child(Child.ReadyForSignals(Crasher(setup, "hang-at-shutdown")));
        await child.WaitForAsync("ready");

        await child.SignalAsync(Child.StopSignal);

        Assert.Equal("└╼ working", await child.WaitForAsync("working"));
    }

    [TheoryWith(Feature.StackOverflow)]
    [InlineData("exit")]
    [InlineData("exit+stream")]
    public async Task RunawayRecursionIsPrintedBeforeTheStackOverflows(string setup)
    {
        var outcome = await Child.RunAsync(Crasher(setup, "overflow"));

        Assert.Contains("Stack overflow", outcome.Errors);
        Assert.StartsWith("started\nMain (open)\n├╼ working\n└╼ runaway 0 (open)\n  └╼ runaway 1 (open)\n", outcome.Output);
        Assert.Equal(1, outcome.Output.AsSpan().Count("runaway 1000 "));
    }

    internal static ProcessStartInfo Crasher(params string[] args) => Child.Program("DebugTree.Crasher", args);

    private static async Task<Child.Outcome> SignalledAsync(string setup, string ending, string signal)
    {
        using var child = new Child(Child.ReadyForSignals(Crasher(setup, ending)));
        await child.WaitForAsync("ready");
        await child.SignalAsync(signal);
        return await child.EndAsync();
    }
}
