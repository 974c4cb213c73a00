namespace DebugTree.Tests;

public sealed class ChoiceTests : RunTest
{
    [Theory]
    [InlineData("--include Till.Prices", "Pricing.Parse,Pricing.Total{Pricing.Sum,Pricing.WithPostage}")]
    [InlineData("--include Till.Prices.Pricing.*s* --include Program.Main", "Program.Main{Pricing.Parse,Pricing.WithPostage}")]
    [InlineData("--exclude Till.Prices", "Program.Main")]
    [InlineData("--exclude *.Total --exclude Pricing.Parse", "Program.Main{Pricing.Sum,Pricing.WithPostage}")]
    [InlineData("--start-at Till.Prices.Pricing.Total", "Pricing.Total{Pricing.Sum,Pricing.WithPostage}")]
    [InlineData("--include *.Sum --start-at Program.Main", "Program.Main{Pricing.Sum}")]
    public async Task PatternsChooseAssembliesAndMethods(string options, string expected) =>
        Assert.Equal(expected, Shape.Of((await TreesAsync(options.Split(' '), [.. Till, "total", "4"])).Select(WithoutArguments)));

    [Fact]
    public async Task ALibraryIsTracedOnlyWhenItIsIncluded()
    {
        Assert.Equal("Program.Main", Shape.Of((await TreesAsync([], [.. Till, "markdown"])).Select(WithoutArguments)));

        var trees = await TreesAsync(["--include", "Markdig"], [.. Till, "markdown"]);

        Assert.Contains(trees, root => root.Label.StartsWith("Markdown.ToHtml(markdown: \"*hi*\"", StringComparison.Ordinal) && root.Children.Count > 0);
    }

    [Fact]
    public async Task CallsPastTheLimitAreCountedAndOnlyTheirFailuresShow() => Assert.Equal(
        """
        Loops.RunAsync()
        ├╼ Loops.RunAsync.lambda(logging: LoggingBuilder)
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
            .Select(root => root.Map(node => node.DroppedCount > 0 ? node : node with { Label = node.Label.Split('(')[0] }))));

    [Fact]
    public async Task WithNoLimitEveryCallShows()
    {
        var labels = Shape.Everything(await TreesAsync(["--max-calls", "0"], [.. Till, "many"])).Select(node => node.Label).ToList();

        Assert.Equal(3, labels.Count(label => label == "Loops.Rare()"));
        Assert.DoesNotContain(labels, label => label.Contains("left out"));
    }

    [Fact]
    public async Task EachTopLevelTreeHasALimitOfItsOwn()
    {
        var trees = await TreesAsync(["--max-calls", "1", "--start-at", "Loops.Handle"], [.. Till, "many"]);

        Assert.Equal(10, trees.Count);
        Assert.All(trees, root => Assert.Equal("[INF] Handling", root.Children[0].Label));
    }

    private static TreeNode WithoutArguments(TreeNode root) => root.Map(node => node with { Label = node.Label.Split('(')[0] });
}
