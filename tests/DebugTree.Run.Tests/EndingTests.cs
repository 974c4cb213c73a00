using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public sealed class EndingTests : RunTest
{
    private const string Stopped = "(the process was stopped here) ✗";

    [Fact]
    public async Task ACrashGivesTheTreeOnce()
    {
        var trees = await TreesAsync(["--failed"], [.. Till, "total", "x"]);

        Assert.Equal(
            """
            Program.Main(args: ["total", "x"]) = threw FormatException ✗
            └╼ Pricing.Parse(price: "x") = threw FormatException
              └╼ threw System.FormatException: The input string 'x' was not in a correct format.
            """,
            Listing(trees));
    }

    [Theory]
    [InlineData("assert")]
    [InlineData("trace")]
    [InlineData("failfast")]
    [InlineData("kill")]
    public async Task AProgramThatEndsWithoutWarningLosesNoCall(string how) => Assert.Equal(
        $"""
        Program.Main(args: ["{how}"]) (open)
        └╼ Troubles.GiveUp(how: "{how}") (open)
          ├╼ Troubles.Step()
          └╼ {Stopped}
        """,
        Listing(await TreesAsync([], [.. Till, how])));

    [Fact]
    public async Task ACrashOnAnotherThreadEndsItsCallsAndFailsTheTree() => Assert.Equal(
        """
        Program.Main(args: ["thread"]) (open)
        └╼ Troubles.CrashOnThread() (open)
          └╼ Troubles.CrashOnThread.lambda() = threw FormatException
            ├╼ Troubles.Refuse(n: 1) = threw FormatException
            │ └╼ threw System.FormatException: Not 1
            └╼ unhandled FormatException ✗
        """,
        Listing(await TreesAsync(["--failed"], [.. Till, "thread"])));

    [Fact]
    public async Task ACallThatRunsOutOfMemorySaysSo()
    {
        var program = CopyOf("Till");
        var settings = Path.ChangeExtension(program, ".runtimeconfig.json");
        var json = JsonNode.Parse(await File.ReadAllTextAsync(settings));
        json["runtimeOptions"]["configProperties"]["System.GC.HeapHardLimit"] = 32 << 20;
        await File.WriteAllTextAsync(settings, json.ToJsonString());
        var start = Start(["--failed"], "dotnet", program, "exhaust");

        var outcome = await Child.RunAsync(start);

        Assert.Contains("Troubles.UseUpMemory() = threw OutOfMemoryException", outcome.Errors);
        Assert.Contains("Troubles.Step()", outcome.Errors);
    }

    [Fact]
    public async Task TheFatalCallShowsAfterAnyNumberOfHandledOnes()
    {
        var listing = Listing(await TreesAsync(["--max-calls", "1"], [.. Till, "refuse"]));

        Assert.Contains("(14 calls of Troubles.Refuse left out)", listing);
        Assert.EndsWith(
            "  └╼ Troubles.Refuse(n: 25) = threw FormatException\n    └╼ threw System.FormatException: Not 25",
            listing);
    }

    [Fact]
    public async Task ALeftOutCallThatThrowsShowsItsOwnArgumentsAndNoSecret()
    {
        var listing = Listing(await TreesAsync(["--max-calls", "1"], [.. Till, "lookups"]));

        Assert.Contains(
            """Lookups.Check(key: "password", value: ***, attempt: ***) = threw FormatException""", listing);
        Assert.Contains(
            """Lookups.Count(item: "item 4", sizes: …, tries: 4, found: out) = threw FormatException""", listing);
    }

    [Fact]
    public async Task ALeftOutCallShowsIfTheTaskThatItReturnedFails()
    {
        var listing = Listing(await TreesAsync(["--max-calls", "1"], [.. Till, "fetch"]));

        Assert.Matches(@"Lookups.Fetch\(attempt: 4, .* = threw TimeoutException", listing);
        Assert.Contains("(2 calls of Lookups.Fetch left out)", listing);
    }

    [TheoryWith(Feature.StackOverflow)]
    [InlineData("1000", 1000, 1000)]
    [InlineData("0", 2000, int.MaxValue)]
    public async Task AStackOverflowGivesTheTreeOnce(string maxCalls, int least, int most)
    {
        var root = Assert.Single(await TreesAsync(["--failed", "--max-calls", maxCalls], [.. Till, "overflow"]));

        Assert.InRange(root.Find(node => node.Label.Contains("Stacks.Descend(")).Count(), least, most);
    }

    [Theory]
    [InlineDataWith(Feature.UnixSignals, true, false)]
    [InlineData(false, false)]
    [InlineData(false, true)]
    public async Task ASignalEndsTheProgramAndGivesTheTreeOnce(bool isInterrupt, bool asOnWindows)
    {
        var start = Child.ReadyForSignals(Start(["--max-calls", "1"], [.. Till, "spin"]));
        start.Environment["DEBUGTREE_RUN_NO_EXEC"] = asOnWindows ? "1" : null;
        using var run = new Child(start);

        await run.WaitForAsync("spinning");
        await run.SignalAsync(isInterrupt ? "INT" : Child.StopSignal);
        var outcome = await run.EndAsync();

        Assert.Equal(isInterrupt ? 130 : Child.StoppedStatus, outcome.ExitCode);
        Assert.Matches(
            $"""
            ^Program.Main.* \(open\)
            └╼ Troubles.Spin\(\) \(open\)
              ├╼ Troubles.Step\(\)
              ├╼ \([\d,]+ calls of Troubles.Step left out\)
              ├╼ stdout: spinning
              └╼ {Regex.Escape(Stopped)}$
            """,
            Steady(outcome.Errors));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AProgramThatHandlesASignalEndsInItsOwnWay(bool asOnWindows)
    {
        var start = Child.ReadyForSignals(Start(["--exclude", "*.lambda"], [.. Till, "graceful"]));
        start.Environment["DEBUGTREE_RUN_NO_EXEC"] = asOnWindows ? "1" : null;
        using var run = new Child(start);

        await run.WaitForAsync("waiting");
        await run.SignalAsync(Child.StopSignal);
        var outcome = await run.EndAsync();

        Assert.Equal((3, "waiting\ngoodbye\n"), (outcome.ExitCode, outcome.Output));
        Assert.StartsWith(
            "Program.Main(args: [\"graceful\"]) = 3\n└╼ Troubles.WaitForSignal()\n", Steady(outcome.Errors) + "\n");
    }

    [Fact]
    public async Task AHangIsShownWhileItLastsAndNotAgain()
    {
        using var run = StartWithShortHangTimeout();
        var program = (await run.WaitForAsync("waiting")).Split(' ')[1];

        await run.WaitForErrorAsync("Troubles.WaitDeepInside(levels: 0) (open)");
        using (var hung = Process.GetProcessById(int.Parse(program)))
            hung.Kill();
        var outcome = await run.EndAsync();

        Assert.Equal(Child.KilledStatus, outcome.ExitCode);
        Assert.Single(Regex.Matches(outcome.Errors, "Program.Main"));
    }

    [Fact]
    public async Task CallsThatAreLeftOutAfterAHangAreStillCounted()
    {
        var start = Start(["--max-calls", "1"], [.. Till, "pause"]);
        start.Environment["DEBUGTREE_RUN_QUIET_MS"] = "600";
        using var run = new Child(start);

        await run.WaitForErrorAsync("(3 calls of Troubles.Step left out)");
        run.Input.Close();

        Assert.Contains("(6 calls of Troubles.Step left out)", (await run.EndAsync()).Errors);
    }

    [Fact]
    public async Task ASlowRunIsSavedAsAQuickOneIs()
    {
        var quick = await TreesAsync([], [.. Till, "wait"]);
        using var slow = new Child(Start(["-o", Scratch["slow.tree"]], [.. Till, "wait"]));
        await slow.WaitForAsync("waiting");

        // Its tree has been read in part by the time that a later run calls its own a hang.
        using var clock = StartWithShortHangTimeout();
        await clock.WaitForErrorAsync("(open)");
        slow.Input.Close();
        await slow.EndAsync();

        var saved = TreeFile.Open(Scratch["slow.tree"]);
        var processId = new Regex(@"waiting \d+");
        Assert.Equal(processId.Replace(Listing(quick), ""), processId.Replace(Listing(saved), ""));
        Assert.All(
            saved[0].Find(node => node.Label.Contains("WaitDeepInside")),
            path => Assert.True(path.Node.Duration > TimeSpan.FromMilliseconds(500)));
    }

    [Fact]
    public async Task TheProgramOutlivesTheCommand()
    {
        using var run = new Child(Start([], [.. Till, "wait"]));
        await run.WaitForAsync("waiting");

        await run.SignalAsync("KILL");
        run.Input.Close();
        var outcome = await run.EndAsync();

        Assert.EndsWith("done\n", outcome.Output);
        Assert.Equal("", Steady(outcome.Errors));
    }

    [TheoryWith(Feature.UnixDevices)]
    [InlineData("2>/dev/full")]
    [InlineData("2>&-")]
    public async Task WithNowhereToWriteTheProgramStillRunsToItsEnd(string redirection)
    {
        var outcome = await Child.RunAsync(InShell($"exec \"$@\" {redirection}", Start([], [.. Till, "child"])));

        Assert.Equal(new Child.Outcome(0, "8\n", ""), outcome);
    }

    private Child StartWithShortHangTimeout()
    {
        var start = Start([], [.. Till, "wait"]);
        start.Environment["DEBUGTREE_RUN_QUIET_MS"] = "600";
        return new Child(start);
    }
}
