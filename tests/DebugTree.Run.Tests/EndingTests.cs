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
    [InlineData("failfast")]
    public async Task AProgramThatGivesUpSendsItsTreeFirst(string how) => Assert.Equal(
        $"""
        Program.Main(args: ["{how}"]) (open)
        └╼ Troubles.GiveUp(how: "{how}") (open)
          ├╼ Troubles.Step()
          └╼ {Stopped}
        """,
        Listing(await TreesAsync([], [.. Till, how])));

    [Fact]
    public async Task TheFatalCallShowsAfterAnyNumberOfHandledOnes()
    {
        var listing = Listing(await TreesAsync(["--max-calls", "1"], [.. Till, "refuse"]));

        Assert.Contains("(14 calls of Troubles.Refuse left out)", listing);
        Assert.EndsWith("  └╼ Troubles.Refuse(n: 25) = threw FormatException\n    └╼ threw System.FormatException: Not 25", listing);
    }

    [Fact]
    public async Task ALeftOutCallThatThrowsShowsItsOwnArgumentsAndNoSecret()
    {
        var listing = Listing(await TreesAsync(["--max-calls", "1"], [.. Till, "lookups"]));

        Assert.Contains("""Lookups.Check(key: "password", value: ***, attempt: ***) = threw FormatException""", listing);
        Assert.Contains("""Lookups.Count(item: "item 4", sizes: …, tries: 4, found: out) = threw FormatException""", listing);
    }

    [Theory]
    [InlineData("1000", 1000, 1000)]
    [InlineData("0", 2000, int.MaxValue)]
    public async Task AStackOverflowGivesTheTreeOnce(string maxCalls, int least, int most)
    {
        var root = Assert.Single(await TreesAsync(["--failed", "--max-calls", maxCalls], [.. Till, "overflow"]));

        Assert.InRange(root.Find(node => node.Label.StartsWith("Troubles.Descend(", StringComparison.Ordinal)).Count(), least, most);
    }

    [LinuxTheory]
    [InlineData("INT", 130, false)]
    [InlineData("TERM", 143, false)]
    [InlineData("TERM", 143, true)]
    public async Task ASignalEndsTheProgramAndGivesTheTreeOnce(string signal, int status, bool asOnWindows)
    {
        var start = Detached(Start(["--max-calls", "1"], [.. Till, "spin"]));
        start.Environment["DEBUGTREE_RUN_NO_EXEC"] = asOnWindows ? "1" : null;
        using var run = new Child(start);

        await run.WaitForAsync("spinning");
        await run.SignalAsync(signal);
        var outcome = await run.EndAsync();

        Assert.Equal(status, outcome.ExitCode);
        Assert.Matches(
            $"""^Program.Main.* \(open\)\n└╼ Troubles.Spin\(\) \(open\)\n  ├╼ Troubles.Step\(\)\n  ├╼ \([\d,]+ calls of Troubles.Step left out\)\n  └╼ {Regex.Escape(Stopped)}$""",
            Steady(outcome.Errors));
    }

    [LinuxTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AProgramThatHandlesASignalEndsInItsOwnWay(bool asOnWindows)
    {
        var start = Start(["--exclude", "*.lambda"], [.. Till, "graceful"]);
        start.Environment["DEBUGTREE_RUN_NO_EXEC"] = asOnWindows ? "1" : null;
        using var run = new Child(start);

        await run.WaitForAsync("waiting");
        await run.SignalAsync("TERM");
        var outcome = await run.EndAsync();

        Assert.Equal((3, "waiting\ngoodbye\n"), (outcome.ExitCode, outcome.Output));
        Assert.StartsWith("Program.Main(args: [\"graceful\"]) = 3\n└╼ Troubles.WaitForSignal()\n", Steady(outcome.Errors) + "\n");
    }

    [LinuxFact]
    public async Task AHangIsShownWhileItLastsAndNotAgain()
    {
        using var run = new Child(Start([], [.. Till, "wait"]));
        var program = (await run.WaitForAsync("waiting")).Split(' ')[1];

        await run.WaitForErrorAsync("Troubles.WaitDeepInside(levels: 0) (open)");
        await Child.RunAsync(Child.Command("sh", "-c", $"kill -s KILL {program}"));
        var outcome = await run.EndAsync();

        Assert.Equal(137, outcome.ExitCode);
        Assert.Single(Regex.Matches(outcome.Errors, "Program.Main"));
    }

    [Fact]
    public async Task ASlowRunIsSavedAsAQuickOneIs()
    {
        var quick = await TreesAsync([], [.. Till, "wait"]);
        using var slow = new Child(Start(["-o", Scratch["slow.tree"]], [.. Till, "wait"]));
        await slow.WaitForAsync("waiting");

        // Its tree has been sent in part by the time that a later run calls its own a hang.
        using var clock = new Child(Start([], [.. Till, "wait"]));
        await clock.WaitForErrorAsync("(open)");
        slow.Input.Close();
        await slow.EndAsync();

        var saved = TreeFile.Open(Scratch["slow.tree"]);
        Assert.Equal(Listing(quick), Listing(saved));
        Assert.All(saved[0].Find(node => node.Label.Contains("WaitDeepInside")), path => Assert.True(path.Node.Duration > TimeSpan.FromSeconds(4)));
    }

    [LinuxFact]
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

    // With no terminal, which would have sent Ctrl+C to the program too, and with that signal not ignored as in a background job.
    private static System.Diagnostics.ProcessStartInfo Detached(System.Diagnostics.ProcessStartInfo start)
    {
        foreach (var word in new[] { start.FileName, "--default-signal=INT", "env" })
            start.ArgumentList.Insert(0, word);
        start.FileName = "setsid";
        return start;
    }
}
