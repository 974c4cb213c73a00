namespace DebugTree.Tests;

public sealed class SelectionTests : RunTest
{
    [Theory]
    [InlineData("--include Till.Prices", "Pricing.Parse,Pricing.Total{Pricing.Sum,Pricing.WithPostage}")]
    [InlineData(
        "--include Till.Prices.Pricing.*s* --include Program.Main",
        "Program.Main{Pricing.Parse,Pricing.WithPostage,stdout: 7}")]
    [InlineData("--exclude Till.Prices", "Program.Main{stdout: 7}")]
    [InlineData("--exclude *.Total --exclude Pricing.Parse", "Program.Main{Pricing.Sum,Pricing.WithPostage,stdout: 7}")]
    [InlineData("--start-at Till.Prices.Pricing.Total", "Pricing.Total{Pricing.Sum,Pricing.WithPostage}")]
    [InlineData("--include *.Sum --start-at Program.Main", "Program.Main{Pricing.Sum,stdout: 7}")]
    public async Task PatternsChooseAssembliesAndMethods(string options, string expected)
    {
        var trees = await TreesAsync(options.Split(' '), [.. SmallTill(), "total", "4"]);

        Assert.Equal(expected, Shape.Of(trees.Select(WithoutArguments)));
    }

    [Fact]
    public async Task ALibraryIsTracedOnlyWhenItIsIncluded()
    {
        var usual = await TreesAsync([], [.. Till, "markdown"]);
        var included = await TreesAsync(["--include", "Microsoft.Extensions.Logging"], [.. SmallTill(), "many"]);

        Assert.Equal(
            "Program.Main{Workloads.PrintHtml{Workloads.ToHtml,stdout: <p><em>hi</em></p>}}",
            Shape.Of(usual.Select(WithoutArguments)));
        Assert.Contains("LoggerFactory.CreateLogger(categoryName: \"Loops\")", Listing(included));
        Assert.Contains("[ERR] Five is bad", Listing(included));
    }

    [Fact]
    public async Task AToolFromAPackageIsNotTheUsersCode()
    {
        Scratch.Write(".nupkg.metadata", "{}");

        var outcome = await RunAsync([], [.. SmallTill(), "total", "4"]);

        Assert.Equal("7\n", outcome.Output);
        Assert.StartsWith("debugtree: Nothing was traced", outcome.Errors);
    }

    [Fact]
    public async Task CallsPastTheLimitAreCountedAndOnlyTheirFailuresShow() => Assert.Equal(
        """
        Loops.RunAsync()
        ├╼ Loops.Handle(n: 0, kind: "item")
        │ └╼ [INF] Handling
        ├╼ (8 calls of Loops.Handle left out)
        ├╼ [ERR] Five is bad
        ├╼ Loops.Handle(n: 8, kind: "item") = threw InvalidDataException
        │ └╼ threw System.IO.InvalidDataException: No such item
        ├╼ Loops.SendAsync(n: 0)
        ├╼ (4 calls of Loops.SendAsync left out)
        ├╼ Loops.Items(n: 0) = 1 item
        │ └╼ yield 0
        └╼ (4 calls of Loops.Items left out)
        """,
        Listing(await TreesAsync(["--max-calls", "1", "--start-at", "Loops.RunAsync"], [.. Till, "many"])));

    [Fact]
    public async Task AnotherFlowThatRunsInsideALeftOutCallIsRecorded() => Assert.Equal(
        """
        Handover.Run
        ├╼ Handover.WaitAsync
        │ └╼ Handover.GoOn
        ├╼ Handover.Open
        │ ├╼ Handover.Creak
        │ └╼ (1 call of Handover.Creak left out)
        └╼ (1 call of Handover.Open left out)
        """,
        Listing((await TreesAsync(["--max-calls", "1", "--start-at", "Handover.Run"], [.. Till, "handover"]))
            .Select(WithoutArguments)));

    [Fact]
    public async Task WithNoLimitEveryCallShows()
    {
        var trees = await TreesAsync(["--max-calls", "0"], [.. Till, "many"]);
        var labels = Shape.Everything(trees).Select(node => node.Label).ToList();

        Assert.Equal(3, labels.Count(label => label == "Loops.Rare()"));
        Assert.DoesNotContain(labels, label => label.Contains("left out"));
    }

    [Fact]
    public async Task TheListingsOwnLimitCountsAsTheRecordingsDoes()
    {
        string[] command = [.. Till, "fib", "plain", "20"];

        var byDefault = await TreesAsync([], command);

        Assert.Equal(Listing(await TreesAsync(["--max-calls", "1000"], command)), Listing(byDefault));
        Assert.Equal(1000, byDefault[0].Find(node => node.Label.StartsWith("Recursion.Fib(", default)).Count());
    }

    [Fact]
    public async Task PastTheListingsLimitTheFatalCallShowsWithTheCallsThatItsExceptionCameThrough()
    {
        var listing = Listing(await TreesAsync([], [.. Till, "late"]));

        Assert.Contains("(489 calls of Troubles.Check left out)", listing);
        Assert.EndsWith(
            """
              └╼ Troubles.Check(n: 1499) = threw FormatException
                └╼ Troubles.Refuse(n: 1499) = threw FormatException
                  └╼ threw System.FormatException: Not 1499
            """,
            listing);
    }

    [Fact]
    public async Task EachTopLevelTreeHasALimitOfItsOwn()
    {
        var trees = await TreesAsync(["--max-calls", "1", "--start-at", "Loops.Handle"], [.. Till, "many"]);

        Assert.Equal(10, trees.Count);
        Assert.All(trees, root => Assert.Equal("[INF] Handling", root.Children[0].Label));
    }

    private static TreeNode WithoutArguments(TreeNode root) =>
        root.Map(node => node.DroppedCount > 0 ? node : node with { Label = node.Label.Split('(')[0] });
}
