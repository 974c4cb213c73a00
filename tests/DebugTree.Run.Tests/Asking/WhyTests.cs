using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public sealed class WhyTests : AskingTest
{
    [Fact]
    public async Task TheFaultyLineComesFirstWithItsEvidenceItsCallAndItsStatements()
    {
        var outcome = await AskAsync(["why", "-o", "why.html", "--", .. Abacus]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith(
            """
            1 of 5 tests failed: CounterTests.Scales(number: 7, expected: 49)
            1. Counter.Shrink  Counter.cs:35  var smaller = Tables.Unlock("***", "***") ? square - 1 : square;
               ran in 1 of 1 failing test and 0 of 4 passing
               # Counter.Shrink(square: 49) = 48
               ├╼ 35: var smaller = Tables.Unlock("***", "***") ? square - 1 : square;  → smaller = 48
            """,
            Regex.Replace(outcome.Output, @"#\d+", "#"));
        Assert.Matches(@"passing: #\d+ Counter.Apply\(number: [23]\) = [49]  in CounterTests.Scales", outcome.Output);
        Assert.Contains("second run of 1 failing test", outcome.Output);
        Assert.Contains("Assert.Equal() Failure", outcome.Errors);
        Assert.Equal(
            ["-2", "2", "3", "7", "7"],
            (await File.ReadAllLinesAsync(Scratch["log"])).Order(StringComparer.Ordinal));

        var page = await File.ReadAllTextAsync(Scratch["why.html"]);
        Assert.Matches(@"""suspects"":\[\{""text"":""Counter.Shrink  Counter.cs:35"",""node"":\d+", page);
        Assert.DoesNotContain("hunter2", outcome.Output + page);

        var id = Regex.Match(outcome.Output, @"#(\d+) Counter.Shrink").Groups[1].Value;
        Assert.Contains("  square: 49\n", (await AskAsync("show", id)).Output);
    }

    [Theory]
    [InlineData("Till.Xunit2")]
    [InlineData("Till.Xunit3")]
    [InlineData("Till.NUnit")]
    [InlineData("Till.MSTest")]
    public async Task ItTakesEachFrameworkAndAnswersInJson(string project)
    {
        var json = await JsonAsync("why", "--", "dotnet", "test", Child.Built(project), "--filter", "PricingTests");

        Assert.Equal("PricingTests.Fails()", (string)Assert.Single(json["failed"].AsArray())["test"]);
        var first = json["suspects"][0];
        Assert.Equal(("Pricing.Total", 8), ((string)first["method"], (int)first["line"]));
        Assert.EndsWith("Pricing.cs", (string)first["file"]);
        Assert.Equal((long)first["call"], (long)first["failingCall"]["id"]);
        Assert.Contains(first["statements"].AsArray(), line => ((string)line["label"]).EndsWith("→ sum = 10", default));
    }

    [Fact]
    public async Task CoverageOutlastsTheTreesThatGiveWayAndTheCallsPastTheLimit()
    {
        string[] command = ["dotnet", Child.Built("Abacus"), "-parallelMode", "none"];

        var small = await AskAsync(["why", "--no-rerun", "--max-size", "2MB", "--max-calls", "0", "--", .. command]);
        var few = await AskAsync(["why", "--no-rerun", "--max-calls", "1", "--", .. command]);

        Assert.Contains("--max-size", small.Errors);
        Assert.All([small, few], outcome => Assert.Matches(
            @"^1 of 9 tests failed.*\n1\. Counter.Shrink .*\n   ran in 1 of 1 failing test and 0 of 8 passing",
            outcome.Output));
        Assert.Equal(8, (await File.ReadAllLinesAsync(Scratch["log"])).Length);
    }

    [Fact]
    public async Task WithNothingToCompareItShowsThePathToTheFailureAndSaysSo()
    {
        var crash = await AskAsync(["why", "--", .. Till, "late"]);
        var alone = await AskAsync(
            "why", "--no-rerun", "--", "dotnet", "test", Child.Built("Till.Xunit2"), "--filter", "PricingTests.Fails");

        Assert.StartsWith("The program failed: Program.Main(", crash.Output);
        Assert.Matches(@"#\d+ Troubles.Check\(n: 1499\) = threw FormatException", crash.Output);
        Assert.Matches(@"\n1\. Troubles\.(Refuse|Check)  Troubles.cs:\d+", crash.Output);
        Assert.Contains("No test ran, so there is nothing to compare with.", crash.Output);
        Assert.Contains("Pricing.WithPostage(sum: 10) = 13", alone.Output);
        Assert.Contains("No test passed, so there is nothing to compare with.", alone.Output);
    }

    [Fact]
    public async Task APassingSuiteHasNoSuspects()
    {
        var outcome = await AskAsync("why", "--", "dotnet", Child.Built("Abacus"), "-method", "*.Unlocks");

        Assert.Equal((0, "None of 1 test failed.\n"), (outcome.ExitCode, outcome.Output));
    }

    [Needs("git")]
    public async Task AnEditThatIsNotCommittedIsEvidenceUnlessThatIsSwitchedOff()
    {
        // The repository is elsewhere, and has Apply as it was before an edit.
        var source = Path.Combine(Child.Root, "tests/RunSamples/Abacus");
        var counter = await File.ReadAllTextAsync(Path.Combine(source, "Counter.cs"));
        Scratch.Write("old/Counter.cs", counter.Replace("> 5", "> 9"));
        await CommitOldAsync();

        Assert.Equal("Counter.Apply 24 True", await FirstSuspectAsync());
        Assert.Equal("Counter.Shrink 35 False", await FirstSuspectAsync("--no-edits"));

        async Task<string> FirstSuspectAsync(params string[] options)
        {
            var start = Asking(["why", "--json", "--no-rerun", .. options, "--", .. Abacus]);
            start.Environment["GIT_DIR"] = Scratch["old/.git"];
            start.Environment["GIT_WORK_TREE"] = source;
            var first = JsonNode.Parse((await Child.RunAsync(start)).Output)["suspects"][0];
            return $"{first["method"]} {first["line"]} {first["evidence"].ToJsonString().Contains("not committed")}";
        }
    }

    [Needs("git")]
    public async Task AnEditedLineInsideAStatementWithASecretIsNotQuoted()
    {
        var source = Path.Combine(Child.Root, "tests/RunSamples/Abacus");
        var safe = await File.ReadAllTextAsync(Path.Combine(source, "Safe.cs"));
        Scratch.Write("old/Safe.cs", safe.Replace("hunter2-wrapped", "old"));
        await CommitOldAsync();
        var start = Asking(["why", "--no-rerun", "--", .. Explicit("Wraps")]);
        start.Environment["GIT_DIR"] = Scratch["old/.git"];
        start.Environment["GIT_WORK_TREE"] = source;

        var answer = (await Child.RunAsync(start)).Output;

        Assert.Contains(". Safe.OnLaterLine  Safe.cs:27\n", answer);
        Assert.DoesNotContain("hunter2", answer);
    }

    [Fact]
    public async Task AHiddenResultShowsNeitherInTheSourceNorInAStatement()
    {
        var answer = (await AskAsync(["why", "--no-rerun", "--lines", "Safe.*", "--", .. Explicit("Hides")])).Output;

        Assert.Contains("Phrase() => \"***\";", answer);
        Assert.Matches(@"╼ \d+: ""\*\*\*""", answer);
        Assert.DoesNotContain("hunter2", answer);
    }

    [Fact]
    public async Task TheSecondRunKeepsTheEnvironmentAndSparesOtherTestsSetUp()
    {
        string[] test = ["dotnet", "test", Child.Built("Abacus"), "--filter", "CounterTests"];
        Scratch.Write("my.runsettings", $"""
            <RunSettings><RunConfiguration><EnvironmentVariables>
              <ABACUS_LOG>{Scratch["settings"]}</ABACUS_LOG>
            </EnvironmentVariables></RunConfiguration></RunSettings>
            """);

        await AskAsync(["why", "--", .. test, "-e", $"ABACUS_LOG={Scratch["variable"]}"]);
        await AskAsync(["why", "--", .. test, "--settings:my.runsettings"]);

        Assert.All(["variable", "settings"], log =>
        {
            Assert.Equal(2, File.ReadLines(Scratch[log]).Count(line => line == "7"));
            Assert.False(File.Exists(Scratch[log + ".set-up"]));
        });
        Assert.False(File.Exists(Scratch["log"]));
    }

    [Theory]
    [InlineData("one")]
    [InlineData("two")]
    public async Task OfTwoBuildsTheSecondRunTakesTheOneThatFailed(string marked)
    {
        Scratch.CopyFolderOf(Child.Built("Abacus"), "one");
        Scratch.CopyFolderOf(Child.Built("Abacus"), "two");
        Scratch.Write($"{marked}/mark", "");

        var outcome = await AskAsync(
            "why", "--", "dotnet", "test", "one/Abacus.dll", "two/Abacus.dll", "--filter", "FailsInAMarkedCopy");

        Assert.StartsWith("1 of 2 tests failed", outcome.Output);
        Assert.Contains("The statements come from a second run of 1 failing test.", outcome.Output);
    }

    [Fact]
    public async Task AHelperThatReportsAnAssertionIsNoSuspect()
    {
        var json = await JsonAsync(
            "why", "--no-rerun", "--", "dotnet", Child.Built("Abacus"), "-explicit", "on", "-method", "*.Checks");

        Assert.Equal(["Safe.Padded"], json["suspects"].AsArray().Select(suspect => (string)suspect["method"]));
    }

    [Fact]
    public async Task AMessageKeepsItsSpacesAndTheAnswerSaysWhatIsMissing()
    {
        var answer = (await AskAsync(["why", "--no-mask", "--", .. Explicit("Pads")])).Output;
        var notRun = await JsonAsync("why", "--", "dotnet", Child.Built("Abacus"), "-noSuchOption");

        Assert.EndsWith("Strings differ Expected: \"a b\" Actual: \"a  b\"\n", answer);
        Assert.Contains("The recording is not kept", answer);
        Assert.Contains("did not come to the failing tests. For statements, add --lines Abacus.Safe.Padded.", answer);
        Assert.StartsWith("The command ended with status ", (string)Assert.Single(notRun["notes"].AsArray()));
    }

    [Fact]
    public async Task AMistakeIsFoundBeforeAnyTestRuns()
    {
        var filter = await AskAsync(["why", "--failed", "--", .. Abacus]);
        var format = await AskAsync(["why", "-o", "why.svg", "--", .. Abacus]);

        Assert.Equal(
            new Child.Outcome(2, "", "debugtree: --failed is for listings, and does not go with why.\n"),
            filter);
        Assert.Contains("why writes .html, .json or .txt", format.Errors);
        Assert.False(File.Exists(Scratch["log"]));
    }

    private async Task CommitOldAsync()
    {
        string[][] steps =
            [["init"], ["add", "."], ["-c", "user.name=a", "-c", "user.email=a@b.test", "commit", "-m", "old"]];
        foreach (var step in steps)
            Assert.Equal(0, (await Child.RunAsync(Child.Command("git", ["-C", Scratch["old"], .. step]))).ExitCode);
    }
}
