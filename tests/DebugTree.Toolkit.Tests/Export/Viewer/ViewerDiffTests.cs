using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

public sealed class ViewerDiffTests(Browser browser) : ViewerTest(browser)
{
    private const int Hour = 3_600_000;

    private static readonly TreeDiff Diff = Run(start: 0, tax: "19", "Log.Old()").Diff(Run(Hour, "0", "Mail.Send()"));

    [Needs("chromium")]
    public async Task ItOpensAtTheFirstDivergenceAndStepsThroughTheChanges()
    {
        var saved = new StringWriter();
        TreeFile.Write(saved, Diff.ToNodes());
        await OpenAsync(TreeFile.Read(new StringReader(saved.ToString())));

        await Expect(Page.Locator("#divergence span")).ToHaveTextAsync(Diff.FirstDivergence);
        await Expect(Selected).ToContainTextAsync("- Tax.Of(id: 7) = 19");
        await Expect(Status).ToHaveTextAsync($"2 of {Diff.ChangeCount} changes");
        await ClickAsync("Next change");
        await Expect(Selected).ToContainTextAsync("- Log.Old()");
        await PressAsync("d");
        await Expect(Status).ToHaveTextAsync("4 of 4 changes");
        await PressAsync("d");
        await Expect(Selected).ToContainTextAsync("- Shop.Pay() = 19");
        await ClickAsync("First divergence");
        await Expect(Selected).ToContainTextAsync("- Tax.Of(id: 7) = 19");
    }

    [Needs("chromium")]
    public async Task TheRulerLeavesOutTheTimeBetweenTheRuns()
    {
        await OpenAsync(Diff.ToNodes());

        await Expect(Page.Locator("#ruler span")).ToHaveTextAsync(["0 ms", "50 ms"]);
        var before = await Page.Locator(".removed .bar").Nth(1).BoundingBoxAsync();
        var after = await Page.Locator(".added .bar").Nth(1).BoundingBoxAsync();
        Assert.Equal((after.X, after.Width), (before.X, before.Width));
    }

    [Needs("chromium")]
    public async Task InATreeThatIsMarkedByHandEachMarkedSubtreeIsAChange()
    {
        var added = Samples.Parse("new{inner}").Map(node => node with { Marks = NodeMarks.Added });

        await OpenAsync([new TreeNode("root", [added, added])]);

        await Expect(Status).ToHaveTextAsync("2 changes");
        await Expect(Page.Locator("#divergence")).ToBeHiddenAsync();
    }

    private static TreeNode Run(int start, string tax, string lastCall)
    {
        var taxed = Timed("Tax.Of(id: 7)", start + 20, 30) with { Result = tax };
        return Timed("Shop.Pay()", start, 100, taxed, Timed(lastCall, start + 60, 10)) with { Result = tax };
    }
}
