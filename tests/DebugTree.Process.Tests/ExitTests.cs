using System.Diagnostics;

namespace DebugTree.Tests;

public class ExitTests
{
    private const int Aborted = 134;

    [Theory]
    [InlineData("exit", "return", 3, "started\nMain\n└╼ working\n")]
    [InlineData("exit", "exit", 4, "started\nMain (open)\n└╼ working\n")]
    [InlineData("exit+stream", "exit", 4, "started\nMain (open)\n└╼ working\n")]
    [InlineData("stream", "exit", 4, "started\nMain\n└╼ working\n")]
    [InlineData("exit+live", "exit", 4, "started\nMain\n├╼ working\n")]
    [InlineData("exit", "exit-handler", 0, "started\nMain\n└╼ working\nMain (continued)\n└╼ from a later handler\n")]
    [InlineData("unawaited", "exit-handler", 0, "started\nMain\n└╼ working\nMain (continued)\n└╼ from a later handler\n")]
    [InlineData("forgotten", "collect", 0, "forgotten\n")]
    [InlineData("exit", "exit-in-console", 4, "started\nMain (open)\n└╼ working\n")]
    [InlineData("stream", "exit-in-console", 4, "started\nMain\n└╼ working\n")]
    public async Task EachNodeIsPrintedOnceAndTheStatusIsTheProgramsOwn(string setup, string ending, int status, string expected) =>
        Assert.Equal(new Child.Outcome(status, expected, ""), await Child.RunAsync(Crasher(setup, ending)));

    [Fact]
    public async Task AStreamToAnotherWriterGetsTheLastTreeToo() =>
        Assert.Equal(new Child.Outcome(4, "Main (open)\n└╼ working\n", "started\nMain\n└╼ working\n".ReplaceLineEndings()), await Child.RunAsync(Crasher("exit+errors", "exit")));

    [LinuxTheory]
    [InlineData("exit", "throw", "\n    └╼ unhandled InvalidOperationException ✗\n")]
    [InlineData("exit", "throw-on-thread", "\n  └╼ unhandled InvalidOperationException ✗\n")]
    [InlineData("exit+capture", "throw", "  └╼ thrower = threw InvalidOperationException\n    ├╼ threw System.InvalidOperationException: boom\n")]
    public async Task AnUnhandledExceptionIsShownOnceWhereItWasThrown(string setup, string ending, string expected)
    {
        var outcome = await Child.RunAsync(Crasher(setup, ending));

        Assert.Equal(Aborted, outcome.ExitCode);
        Assert.Contains(expected, outcome.Output);
        Assert.Equal((1, 1), (outcome.Output.AsSpan().Count("boom"), outcome.Output.AsSpan().Count("unhandled")));
        Assert.Contains("Unhandled exception", outcome.Errors);
    }

    [LinuxTheory]
    [InlineData("exit")]
    public async Task AWrappedExceptionIsShownWhereItsCauseWasThrown(string setup) =>
        Assert.Contains("└╼ unhandled System.AggregateException", (await Child.RunAsync(Crasher(setup, "throw-wrapped"))).Output.Split("thrower")[^1]);

    [LinuxTheory]
    [InlineData("exit", "INT", 130, "ready\nstarted\nMain (open)\n└╼ working\n")]
    [InlineData("exit", "TERM", 143, "ready\nstarted\nMain (open)\n└╼ working\n")]
    [InlineData("stream", "TERM", 143, "started\nready\nMain (open)\n└╼ working\n")]
    [InlineData("provider", "INT", 130, "started\nready\nMain (open)\n└╼ working\n")]
    [InlineData("sink", "HUP", 129, "started\nready\nMain (open)\n└╼ working\n")]
    [InlineData("stream", "QUIT", 131, "started\nready\nMain (open)\n└╼ working\n")]
    [InlineData("live", "KILL", 137, "started\nMain\n├╼ working\nready\n")]
    public async Task ASignalLosesNothingAndStillEndsTheProcess(string setup, string signal, int status, string expected)
    {
        var outcome = await SignalledAsync(setup, "wait", signal);

        Assert.Equal((status, expected), (outcome.ExitCode, outcome.Output));
    }

    [LinuxTheory]
    [InlineData("exit", "throw-in-console")]
    [InlineData("exit+stream", "throw-in-console")]
    [InlineData("stream", "throw-in-console")]
    [InlineData("callback", "throw-in-console")]
    [InlineData("exit+live", "throw-in-console")]
    [InlineData("exit", "overflow-in-console")]
    [InlineData("", "throw-under-lock")]
    [InlineData("", "throw-under-stream-lock")]
    public async Task ACrashThatHoldsTheWritersLockStillPrintsTheTree(string setup, string ending)
    {
        var outcome = await Child.RunAsync(Crasher(setup, ending));

        Assert.Equal(Aborted, outcome.ExitCode);
        Assert.Equal(1, (outcome.Output + outcome.Errors).AsSpan().Count("╼ working"));
        Assert.DoesNotContain("DebugTree: ", outcome.Errors);
    }

    [LinuxTheory]
    [InlineData("exit")]
    public async Task ASignalPrintsTheTreeThoughAnotherThreadHasTheConsole(string setup)
    {
        var outcome = await SignalledAsync(setup, "wait-in-console", "TERM");

        Assert.Equal(new Child.Outcome(143, "ready\nstarted\nMain (open)\n└╼ working\n", ""), outcome);
    }

    [LinuxTheory]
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

    [LinuxTheory]
    [InlineData("stream")]
    public async Task AHostThatCancelsTheSignalKeepsItsOpenRootWhole(string setup)
    {
        var outcome = await SignalledAsync(setup, "host", "TERM");

        Assert.Equal("started\nready\nMain\n├╼ working\n└╼ shut down gracefully\n", outcome.Output);
    }

    [LinuxTheory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public async Task AHostStillShutsDownGracefullyAndItsLastWordsComeOut(string signal)
    {
        var outcome = await SignalledAsync("exit", "host", signal);

        Assert.Equal(0, outcome.ExitCode);
        Assert.All(["started", "working", "shut down gracefully"], label => Assert.Equal(1, outcome.Output.AsSpan().Count(label)));
    }

    [LinuxTheory]
    [InlineData("exit")]
    public async Task AShutdownThatHangsHasPrintedItsTreeBeforeItIsKilled(string setup)
    {
        using var child = new Child(Crasher(setup, "hang-at-shutdown"));
        await child.WaitForAsync("ready");

        await child.SignalAsync("TERM");

        Assert.Equal("└╼ working", await child.WaitForAsync("working"));
    }

    [LinuxTheory]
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
        // A test run that was started in the background inherits SIGINT as ignored.
        var crasher = Crasher(setup, ending);
        using var child = new Child(Child.Command("env", ["--default-signal=INT,HUP,QUIT", crasher.FileName, .. crasher.ArgumentList]));
        await child.WaitForAsync("ready");
        await child.SignalAsync(signal);
        return await child.EndAsync();
    }
}
