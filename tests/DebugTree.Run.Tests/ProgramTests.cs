using System.Runtime.Loader;
using System.Text;
using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public sealed class ProgramTests : RunTest
{
    private const string Total = """
        Program.Main(args: ["total", "4"]) = 0
        ├╼ Pricing.Parse(price: "4") = 4
        └╼ Pricing.Total(prices: [4], isMember: True) = 7
          ├╼ Pricing.Sum(prices: [4]) = 4
          └╼ Pricing.WithPostage(sum: 4) = 7
        """;

    [Fact]
    public async Task ItTracesTheUsersProjectsHoweverTheyAreStarted()
    {
        var expected = new Child.Outcome(0, "7\n", Total);
        var project = Path.Combine(Child.Root, "tests/RunSamples/Till");

        Assert.Equal(expected, await RunAsync([], [.. Till, "total", "4"]));
        Assert.Equal(expected, await RunAsync([], Path.ChangeExtension(Child.Built("Till"), null), "total", "4"));
        Assert.Equal(expected, await RunAsync([], "dotnet", "run", "--no-build", "-c", Child.Configuration, "--project", project, "--", "total", "4"));
    }

    [Needs("net8")]
    public async Task ItRunsOnARealNet8()
    {
        var outcome = await RunAsync(["--exclude", "*.lambda"], NeedsAttribute.Find("net8"), Child.Built("Till"), "echo");

        Assert.Contains(".NET 8.0", outcome.Output);
        Assert.Equal("Program.Main(args: [\"echo\"]) = 7\n└╼ Surroundings.Echo(args: [])", outcome.Errors);
        Assert.Contains("[ERR] Five is bad", (await RunAsync([], NeedsAttribute.Find("net8"), Child.Built("Till"), "many")).Errors);
    }

    [LinuxTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task TheProgramSeesAndDoesWhatItWouldHave(bool asOnWindows)
    {
        string[] arguments = [CopyOf("Till"), "echo", "a b", "", "\"c\\", "d\\\"e", "--failed", "--", "日本"];
        var before = FilesIn(Scratch["my app"]);
        var start = Start([], ["dotnet", .. arguments]);
        start.Environment["DEBUGTREE_RUN_NO_EXEC"] = asOnWindows ? "1" : null;

        var plain = await Child.RunAsync(Child.Command("dotnet", arguments), Encoding.UTF8.GetBytes("typed"));
        var traced = await Child.RunAsync(start, Encoding.UTF8.GetBytes("typed"));

        Assert.Equal((7, plain.Output), (traced.ExitCode, traced.Output));
        Assert.Contains("Surroundings.Echo(", traced.Errors);
        Assert.Equal(before, FilesIn(Scratch["my app"]));
    }

    [Fact]
    public async Task WhatIsWrittenBesideACopyIsKept()
    {
        var outcome = await RunAsync([], [.. Till, "write"]);

        var path = Regex.Match(outcome.Errors, "has written (.*), beside").Groups[1].Value;
        Assert.Equal("kept", await File.ReadAllTextAsync(path));
    }

    [Fact]
    public void TheAgentsTypesLoadInAProgramWithoutLogging()
    {
        var folder = Path.Combine(Path.GetDirectoryName(Child.Built("DebugTree.Cli")), "agent");
        var context = new AssemblyLoadContext("bare");
        context.Resolving += (_, name) => name.Name is "DebugTree" or "DebugTree.Tracing" ? context.LoadFromAssemblyPath($"{folder}/{name.Name}.dll") : null;

        Assert.NotEmpty(context.LoadFromAssemblyPath($"{folder}/DebugTree.Agent.dll").GetTypes());
        Assert.Throws<FileNotFoundException>(() => context.LoadFromAssemblyName(new("Microsoft.Extensions.Logging.Abstractions")));
    }

    [Fact]
    public async Task ChildProcessesShareOneFile()
    {
        var trees = await TreesAsync([], [.. Till, "child"]);

        Assert.Equal(["Program.Main(args: [\"total\", \"5\"])", "Program.Main(args: [\"child\"])"], trees.Select(root => root.Label));
        Assert.Equal(2, trees.Select(root => root.Properties.Single(property => property.Key == "Process").Value).Distinct().Count());
        Assert.All(Shape.Everything(trees), node => Assert.True(node is { Duration: not null, Source.Line: > 0 }, node.Label));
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
        Assert.Equal(new Child.Outcome(0, "7\n", ""), await RunAsync(["-o", Scratch["run.html"]], [.. Till, "total", "4"]));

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
            """The first: "Pricing.Total" went another way under "Program.Main": it called "Pricing.WithPostage(sum: 4)" in the first, and "Pricing.Discounted(sum: 40)""",
            diff.Errors);
    }

    private static string[] FilesIn(string folder) =>
        [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order().Select(file => $"{file} {File.GetLastWriteTimeUtc(file).Ticks}")];
}
