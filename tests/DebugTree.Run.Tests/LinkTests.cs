using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public sealed class LinkTests : RunTest
{
    private static string[] DepotTests => ["dotnet", "test", Child.Built("Till.Depot.Tests")];

    [Fact]
    public async Task TheServersSideIsBeneathTheTestThatSentTheRequest()
    {
        var trees = await TreesAsync(["--failed"], DepotTests);

        string[] served = ["GET /price/7", "Stock.PriceAsync", "Stock.PriceAsync(text: \"7\", database: DbContext)"];
        Assert.Equal(2, trees.Count);
        var paths = trees.Select(test => PathTo("SELECT 1", test)).OrderBy(path => path.Count).ToList();
        Assert.Equal(["DepotTests.Fails()", .. served], paths[0]);
        Assert.Matches(@"^GET http://127.0.0.1:\d+/price/7$", paths[1][1]);
        Assert.Equal(served, paths[1][2..]);
    }

    [Fact]
    public async Task WhatTheServerRunsForATestIsThatTestsCoverage()
    {
        var start = Start([], DepotTests);
        start.ArgumentList[start.ArgumentList.IndexOf("run")] = "why";

        var outcome = await Child.RunAsync(start);

        Assert.StartsWith("2 of 4 tests failed", outcome.Output);
        Assert.Matches(@"\d\. Stock.PriceAsync .*\n +ran in 2 of 2 failing tests and 0 of 2 passing", outcome.Output);
        Assert.DoesNotContain(". Program.Main ", outcome.Output);
    }

    [Fact]
    public async Task ARequestIsBeneathItsHttpCallAndAProcessBeneathItsStart()
    {
        var start = Start(["-o", Scratch["run.tree"]], "dotnet", Child.Built("Till.Depot"), "pair");
        start.Environment["DEBUGTREE_CACHE"] = Scratch["cache"];

        var run = await Child.RunAsync(start);

        var main = Assert.Single(TreeFile.Open(Scratch["run.tree"], Assert.Fail));
        var path = string.Join(" > ", PathTo("Pricing.Parse(price: \"x\")", main));
        Assert.Matches(
            @"text: ""x""\) > GET http://\S+/x > in Till.Depot > GET /relay/\d+/x > .* > GET http://\S+/price/x > "
            + "in Till.Depot > GET /price/x",
            path);
        Assert.Equal(2, Shape.Everything([main]).Count(IsStartOfService));
        Assert.Equal("Host\n", run.Output);
        Assert.Equal(Listing([main]).Split('\n').Length, Steady(await AskAsync("--last")).Split('\n').Length);

        var id = Regex.Match(await AskAsync("show"), @"#(\d+) Pricing.Parse\(price: ""x""").Groups[1].Value;
        Assert.Contains("Pair.RelayAsync", await AskAsync("show", id));

        static bool IsStartOfService(TreeNode node) =>
            node is { Label: "started dotnet" or "started dotnet.exe", Children: [{ Label: "in Till.Depot", Children: [var service] }] }
            && service.Label.StartsWith("Program.Main", StringComparison.Ordinal);
    }

    /// <summary>The labels of a node's ancestors; null if there is no such node.</summary>
    private static List<string> PathTo(string label, TreeNode node)
    {
        if (node.Label == label)
            return [];

        var rest = node.Children.Select(child => PathTo(label, child)).FirstOrDefault(path => path is not null);
        return rest is null ? null : [node.Label, .. rest];
    }

    private async Task<string> AskAsync(params string[] arguments)
    {
        var start = Child.Program("DebugTree.Cli", arguments);
        start.Environment["DEBUGTREE_CACHE"] = Scratch["cache"];
        return (await Child.RunAsync(start)).Output;
    }
}
