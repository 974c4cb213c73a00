using System.Reflection;
using System.Runtime.Loader;
using System.Text;

namespace DebugTree.Tests;

public sealed class ProgramTests : RunTest
{
    private const string Total = """
        Program.Main(args: ["total", "4"]) = 0
        ├╼ Pricing.Parse(price: "4") = 4
        ├╼ Pricing.Total(prices: [4], isMember: True) = 7
        │ ├╼ Pricing.Sum(prices: [4]) = 4
        │ └╼ Pricing.WithPostage(sum: 4) = 7
        └╼ stdout: 7
        """;

    [Fact]
    public async Task ItTracesTheUsersProjectsHoweverTheyAreStarted()
    {
        var expected = new Child.Outcome(0, "7\n", Total);
        var project = Path.Combine(Child.Root, "tests/RunSamples/Till");

        Assert.Equal(expected, await RunAsync([], [.. Till, "total", "4"]));
        Assert.Equal(expected, await RunAsync([], Path.ChangeExtension(Child.Built("Till"), null), "total", "4"));
        string[] dotnetRun = ["dotnet", "run", "--no-build", "-c", Child.Configuration, "--project", project];
        Assert.Equal(expected, await RunAsync([], [.. dotnetRun, "--", "total", "4"]));
    }

    [Needs("net8")]
    public async Task ItRunsOnARealNet8()
    {
        string[] till = [NeedsAttribute.Find("net8"), Child.Built("Till")];

        var echo = await RunAsync(["--max-depth", "2"], [.. till, "echo"]);
        var logs = await RunAsync([], [.. till, "many"]);

        Assert.Contains(".NET 8.0", echo.Output);
        Assert.StartsWith("Program.Main(args: [\"echo\"]) = 7\n└╼ Surroundings.Echo(args: [])", echo.Errors);
        Assert.Contains("[ERR] Five is bad", logs.Errors);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task TheProgramSeesAndDoesWhatItWouldHave(bool asOnWindows)
    {
        string[] arguments = [CopyOf("Till"), "echo", "a b", "", "\"c\\", "d\\\"e", "--failed", "--", "日本"];
        var before = FilesIn(Scratch["my app"]);
        var start = Start(["--exclude", "Till.Prices"], ["dotnet", .. arguments]);
        start.Environment["DEBUGTREE_RUN_NO_EXEC"] = asOnWindows ? "1" : null;

        var plain = await Child.RunAsync(Child.Command("dotnet", arguments), Encoding.UTF8.GetBytes("typed"));
        var traced = await Child.RunAsync(start, Encoding.UTF8.GetBytes("typed"));

        Assert.Equal((7, plain.Output), (traced.ExitCode, traced.Output));
        Assert.Contains("Surroundings.Echo(", traced.Errors);
        Assert.Equal(before, FilesIn(Scratch["my app"]));
    }

    [Fact]
    public async Task CodeWithNoHookFindsTheProgramsFilesBesideACopy()
    {
        var till = SmallTill();
        Scratch.Write("my app/cases/deep/first.txt", "one");

        var outcome = await RunAsync([], [.. till, "read", "cases/deep/first.txt"]);

        Assert.Equal((0, "one\n"), (outcome.ExitCode, outcome.Output));
    }

    [Fact]
    public async Task AFileThatTheProgramChangesInItsOwnFolderKeepsThatChange()
    {
        var till = SmallTill();
        var file = Scratch.Write("my app/reports/old.txt", "old");
        using var run = new Child(Start([], [.. till, "write-and-wait"]));
        await run.WaitForAsync("waiting");

        await File.WriteAllTextAsync(file, "changed");
        run.Input.Close();
        await run.EndAsync();

        Assert.Equal("changed", await File.ReadAllTextAsync(file));
        Assert.Equal("new", await File.ReadAllTextAsync(Scratch["my app/reports/new.txt"]));
    }

    [Fact]
    public async Task AScriptGetsItsArgumentsAsTheyAre()
    {
        var script = Script([$"dotnet \"{Till[1]}\" echo " + (OperatingSystem.IsWindows() ? "%*" : "\"$@\"")]);

        var outcome = await RunAsync([], [.. script, "A|B", @"my folder\", "c & d", "e\\\"f"]);

        Assert.StartsWith("A|B|my folder\\|c & d|e\\\"f\n", outcome.Output);
    }

    [Fact]
    public async Task AnAsyncMethodShowsItsLocalsWhateverTheFormatOfItsSymbols()
    {
        var outcome = await RunAsync(["--lines", "Shipping.QuoteAsync"], [.. Till, "ship"]);

        Assert.Contains("var fee = kilos * 3;  → fee = 6", outcome.Errors);
    }

    [Fact]
    public async Task AVisualBasicProgramWithADateConstantIsTraced()
    {
        var outcome = await RunAsync(["--lines", "Calendar.Main"], "dotnet", Child.Built("Till.Calendar"));

        Assert.Contains("year = Opening.Year  → year = 2020", outcome.Errors);
    }

    [Fact]
    public async Task ValuesAreUnicodeWhateverTheConsolesCodePage()
    {
        // On Windows, a new console has the system's own code page.
        var start = Start([], [.. Till, "echo", "日本"]);
        start.CreateNoWindow = true;

        Assert.Contains("""└╼ Surroundings.Echo(args: ["日本"])""", (await Child.RunAsync(start)).Errors);
    }

    [Fact]
    public async Task AProcessThatStartsAfterTheRunSaysSoAndRuns()
    {
        var start = Child.Program("Till", "total", "4");
        start.Environment["DOTNET_STARTUP_HOOKS"] =
            Path.Combine(Path.GetDirectoryName(Child.Built("DebugTree.Cli")), "agent", "DebugTree.Hook.dll");
        start.Environment["DEBUGTREE_RUN"] = "debugtree-gone";

        var outcome = await Child.RunAsync(start);

        Assert.Equal("7\n", outcome.Output);
        Assert.Contains("after the end of debugtree run", outcome.Errors);
    }

    [Fact]
    public async Task WhatIsWrittenBesideACopyEndsUpBesideTheProgram()
    {
        var till = SmallTill();
        Scratch.Write("my app/data.txt", "old");
        var before = FilesIn(Scratch["my app"]);

        await TreesAsync([], [.. till, "write"]);

        Assert.Equal("new", await File.ReadAllTextAsync(Scratch["my app/reports/new.txt"]));
        Assert.Equal("replaced", await File.ReadAllTextAsync(Scratch["my app/data.txt"]));
        Assert.Equal(2, FilesIn(Scratch["my app"]).Except(before).Count());
    }

    [TheoryWith(Feature.Ulimit)]
    [InlineData("ulimit -S -s 1024")]
    [InlineData("export DOTNET_Thread_DefaultStackSize=100000")]
    public async Task ARecursionThatFitsItsStackStillDoes(string oneMegabyte)
    {
        var start = Start(["--max-calls", "5"], [.. Till, "deep"]);

        var outcome = await Child.RunAsync(InShell($"{oneMegabyte}; exec \"$@\"", start));

        Assert.Equal((0, "20000\n20000\n18000\n18000\n"), (outcome.ExitCode, outcome.Output));
        Assert.Contains("Stacks.Descend(levels: 20000) = 20000", outcome.Errors);
    }

    [Fact]
    public async Task SecretsAreMaskedByNameShapeAndValue() => Assert.Equal(
        """
        Accounts.Login(user: "ann", password: ***) = ***
        └╼ login ann ***
          ├╼ Accounts.Hash(input: ***) = 15
          └╼ Accounts.Issue(badge: ***) = ***
        """,
        await LoginAsync("--mask", "badge"));

    [Fact]
    public async Task NoMaskShowsThem()
    {
        var listing = await LoginAsync("--no-mask");

        Assert.Contains("""Accounts.Hash(input: "correct-horse-7")""", listing);
        Assert.DoesNotContain("***", listing);
    }

    [Fact]
    public void TheAgentsTypesLoadInAProgramWithoutLogging()
    {
        var folder = Path.Combine(Path.GetDirectoryName(Child.Built("DebugTree.Cli")), "agent");
        var context = new ContextWithoutExtensions();
        context.Resolving += (_, name) => name.Name is "DebugTree" or "DebugTree.Tracing"
            ? context.LoadFromAssemblyPath($"{folder}/{name.Name}.dll")
            : null;

        Assert.NotEmpty(context.LoadFromAssemblyPath($"{folder}/DebugTree.Agent.dll").GetTypes());
        Assert.Throws<FileNotFoundException>(
            () => context.LoadFromAssemblyName(new("Microsoft.Extensions.Logging.Abstractions")));
    }

    [Fact]
    public async Task ChildProcessesShareOneFile()
    {
        var trees = await TreesAsync([], [.. Till, "child"]);

        var calls = Shape.Everything(trees).Where(node => node.Label.EndsWith(')')).ToList();
        var mains = calls.Where(call => call.Label.StartsWith("Program.Main", StringComparison.Ordinal)).ToList();
        Assert.Single(trees);
        Assert.Equal(
            ["""Program.Main(args: ["child"])""", """Program.Main(args: ["total", "5"])"""],
            mains.Select(main => main.Label));
        Assert.Distinct(mains.Select(main => main.Properties.Single(property => property.Key == "Process").Value));
        Assert.All(calls, node => Assert.True(node is { Duration: not null, Source.Line: > 0 }));
    }

    [Fact]
    public async Task AProgramThatUsesDebugTreeKeepsItsOwnTree()
    {
        var plain = await Child.RunAsync(Child.Program("Till.Annotated"));

        var traced = await RunAsync(["--include", "*"], "dotnet", Child.Built("Till.Annotated"));

        Assert.StartsWith("by hand\n└╼ Counting.SumAsync() = 4", plain.Output);
        Assert.Equal(plain.Output, traced.Output);
        Assert.Equal(plain.Output.Replace("by hand", "Program.Main(args: [])").TrimEnd(), traced.Errors);
    }

    [Fact]
    public async Task APageHoldsTheRun()
    {
        var outcome = await RunAsync(["-o", Scratch["run.html"]], [.. Till, "total", "4"]);

        Assert.Equal(new Child.Outcome(0, "7\n", ""), outcome);

        Assert.Matches("(?s)^<!DOCTYPE html>.*Pricing.WithPostage", await File.ReadAllTextAsync(Scratch["run.html"]));
    }

    [Fact]
    public async Task ADiffOfTwoInputsNamesTheFirstCallThatWentAnotherWay()
    {
        await RunAsync(["-o", Scratch["a.tree"]], [.. Till, "total", "4"]);
        await RunAsync(["-o", Scratch["b.txt"]], [.. Till, "total", "40"]);

        var diff = await Child.RunAsync(Child.Program("DebugTree.Cli", "diff", Scratch["a.tree"], Scratch["b.txt"]));

        Assert.Equal(1, diff.ExitCode);
        Assert.Contains(
            """The first: "Pricing.Total" went another way under "Program.Main": it called """
                + "\"Pricing.WithPostage(sum: 4)\" in the first, and \"Pricing.Discounted(sum: 40)",
            diff.Errors);
    }

    private static string[] FilesIn(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Order()
            .Select(file => $"{file} {File.GetLastWriteTimeUtc(file).Ticks}"),
    ];

    private async Task<string> LoginAsync(params string[] options)
    {
        string[] selection = ["--start-at", "Accounts.Login", "--exclude", "Accounts.Encode"];
        return Listing(await TreesAsync([.. selection, .. options], [.. Till, "login"]));
    }

    // The default context would lend the packages of this test project.
    private sealed class ContextWithoutExtensions : AssemblyLoadContext
    {
        protected override Assembly Load(AssemblyName name) =>
            name.Name.StartsWith("Microsoft.Extensions.", StringComparison.Ordinal)
                ? throw new FileNotFoundException(name.Name)
                : null;
    }
}
