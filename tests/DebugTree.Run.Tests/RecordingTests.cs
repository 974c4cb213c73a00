using System.Security.AccessControl;
using System.Security.Principal;
using System.Text.RegularExpressions;
using DebugTree.Analysis;
using DebugTree.Run;

namespace DebugTree.Tests;

/// <summary>What is left of a run, and the commands that read it. Each test has a cache of its own.</summary>
public sealed class RecordingTests : RunTest
{
    private protected override string Cache => Scratch["cache"];

    private List<string> Recordings => new RecordingCache(Cache).All();

    [Fact]
    public async Task QueriesSeeEveryCallOfTheLastRunAndAPlainListingIsTheRuns()
    {
        var run = await RunAsync([], [.. Till, "fib", "plain", "20"]);

        Assert.Equal(run.Errors, Steady((await CommandAsync("--last")).Output));
        Assert.Equal(run.Errors, Steady((await CommandAsync(Recordings[0])).Output));
        Assert.Contains("nodes: 21895", (await CommandAsync("stats", "--last")).Output);
        var profile = await CommandAsync("profile", "--by", "method", "--last");
        Assert.Matches(@"\[21891x, self .*\]  Recursion.Fib ", profile.Output);
        Assert.Equal(
            """
            # Program.Main > Recursion.Run > Recursion.Fib > Recursion.Fib > Recursion.Fib(n: 18) = 2584
            # Program.Main > Recursion.Run > Recursion.Fib > Recursion.Fib(n: 18) = 2584
            """,
            Regex.Replace(Steady((await CommandAsync("search", "--last", "n: 18")).Output), @"#\d+", "#"));
    }

    [Fact]
    public async Task LastIsOfThisFolderAndDiffTakesTheNewestTwo()
    {
        Assert.Contains("No recording was started from this folder", (await CommandAsync("--last")).Errors);
        await RunAsync([], [.. Till, "total", "4"]);
        Assert.Contains("Only one recording", (await CommandAsync("diff", "--last")).Errors);
        await RunAsync([], [.. Till, "total", "40"]);
        var elsewhere = Start([], [.. Till, "total", "5"]);
        elsewhere.WorkingDirectory = Scratch.Folder;
        await Child.RunAsync(elsewhere);

        var diff = await CommandAsync("diff", "--last");

        Assert.Equal(1, diff.ExitCode);
        Assert.Matches(
            """^- Program.Main\(args: \["total", "4"\]\).*\n\+ Program.Main\(args: \["total", "40"\]\)""", diff.Output);
        Assert.Contains("Deleted 3 recordings", (await CommandAsync("clean")).Errors);
        Assert.Empty(Recordings);
    }

    [Theory]
    [InlineData("clean", "--last")]
    [InlineData("--failed", "clean")]
    public async Task CleanRefusesOptionsThatSeemToNarrowIt(params string[] arguments)
    {
        new RecordingCache(Cache).CreateFolder(DateTime.UtcNow);

        var outcome = await CommandAsync(arguments);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("clean deletes all recordings, and does not take --", outcome.Errors);
        Assert.Single(Recordings);
    }

    [Fact]
    public async Task ARecordingThatIsEmptyOrIsTakenForALogSaysSo()
    {
        await RunAsync([], Child.ShellWords("exit 0"));

        Assert.Contains("No call was recorded in that run", (await CommandAsync("--last")).Errors);
        Assert.Contains("--group-by cannot apply", (await CommandAsync("--last", "--group-by", "Id")).Errors);
        Assert.Contains("--follow is for logs", (await CommandAsync("--last", "--follow")).Errors);
    }

    [Fact]
    public async Task DiffComparesASavedRunWithTheListedCallsAndTwoRecordingsWithAll()
    {
        await TreesAsync([], [.. Till, "fib", "plain", "16"]);

        var same = await CommandAsync("diff", Scratch["run.tree"], "--last");
        var swapped = await CommandAsync("diff", Recordings[0], Scratch["run.tree"]);
        await RunAsync(["--max-calls", "1000"], [.. Till, "fib", "plain", "16"]);
        var recordings = await CommandAsync("diff", "--last");

        Assert.Equal((0, 0, 1), (same.ExitCode, swapped.ExitCode, recordings.ExitCode));
    }

    [Fact]
    public async Task ASavedTreeHasEachCallsIdMethodAndValues()
    {
        await TreesAsync([], [.. Till, "total", "4"]);

        Assert.Matches(
            """Pricing.Total.*"id":3,"method":"Pricing.Total","values":\[.*"prices".*"\[4\]".*"isMember".*"True""",
            await File.ReadAllTextAsync(Scratch["run.tree"]));
    }

    [Fact]
    public async Task OnlyItsOwnerCanReadItAndAnUnmaskedOneIsNotKept()
    {
        await RunAsync([], [.. Till, "login"]);
        await RunAsync(["--no-mask"], [.. Till, "login"]);

        var folder = Assert.Single(Recordings);
        AssertPrivate(Cache);
        AssertPrivate(folder);
        Assert.All(Directory.GetFiles(folder), path => Assert.DoesNotContain("correct-horse", File.ReadAllText(path)));
    }

    [Fact]
    public async Task AKilledCommandLosesNoCallAndLeavesNoEarlierRunsFile()
    {
        Scratch.Write("run.html", "an earlier run");
        using var run = new Child(Start(["-o", Scratch["run.html"]], [.. Till, "wait"]));
        await run.WaitForAsync("waiting");

        await run.SignalAsync("KILL");
        var meanwhile = await CommandAsync("--last");
        run.Input.Close();
        await run.EndAsync();

        Assert.Matches(@"Troubles.WaitDeepInside\(levels: 0\) \[.* so far]", meanwhile.Output);
        Assert.Contains("is still running", meanwhile.Errors);
        var afterwards = await CommandAsync("--last");
        Assert.Matches(@"(?s)^Program.Main\(args: \[""wait""\]\) = 0\n.*stdout: done$", Steady(afterwards.Output));
        Assert.Equal("", await File.ReadAllTextAsync(Scratch["run.html"]));
    }

    [Fact]
    public async Task AProcessThatOutlivesTheCommandIsToldOfAndStillRecorded()
    {
        using var run = new Child(Start([], [.. Till, "outlive"]));

        await run.WaitForErrorAsync("has outlived the command");
        run.Input.Close();
        await run.EndAsync();

        Assert.Contains("Troubles.Step()", (await CommandAsync("--last")).Output);
    }

    [FactWith(Feature.Ulimit)]
    public async Task AFileThatCannotGrowStopsTheRecordingAndNotTheProgram()
    {
        // In blocks of 512 bytes, this is less than a thread's buffer.
        string[] limited = ["sh", "-c", "ulimit -f 100; exec \"$@\"", "sh", .. Till, "fib", "plain", "20"];

        var outcome = await RunAsync([], limited);

        Assert.Equal((0, "6765\n"), (outcome.ExitCode, outcome.Output));
        Assert.Contains("The recording stopped before the program did", outcome.Errors);
        Assert.DoesNotContain("no traced method ran", outcome.Errors);
    }

    [Fact]
    public async Task PastTheSizePassingTreesGiveWayOldestFirstAndTheListingHasThemAll()
    {
        string[] options = ["--max-size", "2MB", "--start-at", "Jobs.Run", "--max-depth", "1"];

        var run = await RunAsync(options, [.. Till, "jobs", "3000"]);

        // On a very busy machine, a job may be printed as a hang and then continue.
        Assert.Equal(3000, Regex.Count(run.Errors, @"^Jobs.Run\((?!.*\(continued\))", RegexOptions.Multiline));
        Assert.Matches(@"The recording reached 2 MB, so its [\d,]+ oldest passing trees gave way", run.Errors);
        Assert.InRange(RecordingCache.SizeOf(Recordings[0]), 1 << 20, 2 << 20);
        var kept = await CommandAsync("--last", "--max-depth", "1");
        Assert.Matches(@"^\([\d,]+ older trees dropped\)", kept.Output);
        Assert.Contains("Jobs.Run(job: 2) = threw InvalidDataException", kept.Output);
        Assert.Contains("Jobs.Run(job: 2999)", kept.Output);
        Assert.DoesNotContain("Jobs.Run(job: 1000)", kept.Output);
        Assert.DoesNotContain("damaged", kept.Errors);
    }

    [Fact]
    public async Task OneTreePastTheSizeKeepsItsPathAndItsEndAndMarksItsGap()
    {
        var run = await RunAsync(
            ["--max-size", "2MB", "--max-calls", "0", "--max-depth", "3"], [.. Till, "jobs", "3000"]);

        Assert.Equal("done\n", run.Output);
        Assert.StartsWith("Program.Main(args: [\"jobs\", \"3000\"]) = 0", run.Errors);
        Assert.Contains("Jobs.Run(job: 2999)", run.Errors);
        Assert.Contains("(some calls are missing from the recording)", run.Errors);
        Assert.Contains("its oldest calls gave way, not only those of passing trees", run.Errors);
        Assert.DoesNotContain("(open)", run.Errors);
        Assert.InRange(RecordingCache.SizeOf(Recordings[0]), 0, 2 << 20);
    }

    [Fact]
    public async Task EachTreeThatHasPartlyGivenWayIsMarkedAndThoseThatHaveGoneTakeNoRoom()
    {
        await RunAsync(["--max-size", "2MB", "--start-at", "Jobs.Share", "--failed"], [.. Till, "shared", "30000"]);

        using var reader = new RecordingReader(Recordings[0], static _ => { });
        var trees = reader.ReadAll().Select(WholeTrees.Of).ToList();
        var sizes = trees
            .Where(tree => tree.Walk().All(step => step.Node.DroppedCount == 0))
            .Select(tree => tree.Walk().Count());
        Assert.Single(sizes.Distinct());

        var gaps = new Gaps(Recordings[0]);
        gaps.Read();
        Assert.InRange(gaps.RootCount, 20_000, 30_000);
        Assert.InRange(gaps.Trees.Count, 1, trees.Count);
    }

    [Fact]
    public async Task TheBuffersOfProcessesThatHaveEndedDoNotFillTheSize()
    {
        var run = await RunAsync(["--max-size", "2MB"], Script(Enumerable.Repeat($"dotnet \"{Till[1]}\" crowd 20 0", 3)));

        Assert.DoesNotContain("The recording stopped", run.Errors);
        Assert.Equal(60, Regex.Count(run.Errors, @"Jobs.Meet\("));
        Assert.Equal(60, Regex.Count((await CommandAsync("--last")).Output, @"Jobs.Meet\("));
    }

    [Fact]
    public async Task TheNewestSegmentGivesWayWhenNothingElseCan()
    {
        // These threads' buffers leave less room than one segment takes.
        var run = await RunAsync(["--max-size", "2MB", "--failed"], [.. Till, "crowd", "29", "500"]);

        Assert.Equal("done\n", run.Output);
        Assert.Contains("gave way", run.Errors);
        Assert.DoesNotContain("The recording stopped", run.Errors);
    }

    [Fact]
    public async Task WhatGivesWayWhileItIsBeingReadIsStillRead()
    {
        // This is more than a reader keeps in memory.
        await RunAsync(["--start-at", "Jobs.Run", "--failed"], [.. Till, "jobs", "6000"]);
        using var reader = new RecordingReader(Recordings[0], Assert.Fail);
        using var command = new RecordingReader(Recordings[0], Assert.Fail);
        Assert.Equal(6000, command.ReadRest(isLive: true).Count());

        var freed = 0L;
        var sizes = new List<long>();
        foreach (var tree in reader.ReadAll())
        {
            if (freed == 0)
                freed = command.Free(long.MaxValue);
            sizes.Add(tree.Count);
        }

        Assert.InRange(freed, 9 << 20, long.MaxValue);
        Assert.Equal(5999, sizes.Count(size => size == sizes[0]));
    }

    [Fact]
    public async Task APageOfATreeThatIsTooLargeListsEachMethodLessOftenAndSaysSo()
    {
        var run = await RunAsync(["--max-calls", "0", "-o", Scratch["run.html"]], [.. Till, "fib", "plain", "26"]);

        Assert.Contains("a large tree has each method 10,000 times", run.Errors);
        Assert.Contains("Recursion.Fib(n: 26)", await File.ReadAllTextAsync(Scratch["run.html"]));
    }

    [Fact]
    public async Task OneOfAnotherVersionIsRefusedWithThatReason()
    {
        var folder = new RecordingCache(Cache).CreateFolder(DateTime.UtcNow);
        Scratch.Write(Path.Combine(folder, RecordingFiles.CommandLock), "");
        new RecordingSettings().Write(folder, RecordingSettings.Version + 1);

        var outcome = await CommandAsync(folder);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("Another version of debugtree made this recording", outcome.Errors);
    }

    [Theory]
    [InlineData("count", "0 1 2")]
    [InlineData("size", "0 1")]
    [InlineData("age", "0 1 2 3")]
    [InlineData("in use", "0 1 2 5")]
    public void TheOldestGoPastTheBudget(string limit, string kept)
    {
        var now = DateTime.UtcNow;
        var cache = new RecordingCache(Cache)
        {
            MaxCount = limit is "count" or "in use" ? 3 : 9,
            MaxBytes = limit == "size" ? 2500 : 1 << 20,
        };
        var folders = Enumerable.Range(0, 6).Select(age => cache.CreateFolder(now.AddDays(-2 * age))).ToList();
        folders.ForEach(folder => File.WriteAllBytes(Path.Combine(folder, "1-0.calls"), new byte[1000]));
        using var held = limit == "in use" ? RecordingFiles.Lock(Path.Combine(folders[5], "1.lock")) : null;

        cache.Prune(now);

        Assert.Equal(kept, string.Join(' ', cache.All().Select(folder => folders.IndexOf(folder))));
    }

    private static void AssertPrivate(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            // Wine adds the system's account.
            var rules = new DirectoryInfo(folder).GetAccessControl().GetAccessRules(true, true, typeof(SecurityIdentifier));
            foreach (FileSystemAccessRule rule in rules)
                Assert.Contains(rule.IdentityReference.Value, new[] { WindowsIdentity.GetCurrent().User.Value, "S-1-5-18" });
            return;
        }

        const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        foreach (var path in Directory.GetFiles(folder).Append(folder))
            Assert.Equal(default, File.GetUnixFileMode(path) & ~Owner);
    }

    private Task<Child.Outcome> CommandAsync(params string[] arguments)
    {
        var start = Child.Program("DebugTree.Cli", arguments);
        start.Environment["DEBUGTREE_CACHE"] = Cache;
        return Child.RunAsync(start);
    }
}
