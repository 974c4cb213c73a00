using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

public sealed class ViewerTests(Browser browser) : ViewerTest(browser)
{
    private static readonly TreeNode Run = Timed("run", 0, 100,
        Timed("left", 0, 50, new TreeNode("needle") { Properties = [new("Id", 7)] }),
        Timed(
            "right",
            25,
            50,
            new TreeNode("broken")
            {
                IsFailed = true,
                Exception = new ExceptionInfo("IOException", "no", "   at Here()"),
            }));

    [Needs("chromium")]
    public async Task TheKeyboardWalksAndFoldsAnAriaTree()
    {
        await OpenAsync([Run]);

        await PressAsync("ArrowDown", "ArrowLeft");
        await Expect(Rows).ToHaveCountAsync(4);
        await Expect(Selected).ToHaveAttributeAsync("aria-expanded", "false");
        await PressAsync("ArrowRight", "ArrowRight");
        await Expect(Selected).ToContainTextAsync("needle");
        await Expect(Selected).ToHaveAttributeAsync("aria-level", "3");
        await Expect(Page.GetByRole(AriaRole.Tree))
            .ToHaveAttributeAsync("aria-activedescendant", await Selected.GetAttributeAsync("id"));
        await Expect(Page.Locator("#details")).ToContainTextAsync("Id7");
        await Rows.First.Locator(".twist").ClickAsync();
        await Expect(Rows).ToHaveCountAsync(1);
    }

    [Needs("chromium")]
    public async Task TheTimelinesTicksAreRoundAndTrue()
    {
        await OpenAsync([Timed("run", 0, 73, Timed("late", 50, 7)), Timed("night", 0, 1_450_000)]);
        var ticks = Page.Locator("#ruler span");
        await Expect(ticks).ToHaveTextAsync(["0 min", "10 min", ""]);

        await PressAsync("z");

        await Expect(ticks).ToHaveTextAsync(["0 ms", "50 ms"]);
        var tick = await ticks.Nth(1).BoundingBoxAsync();
        var bar = await Rows.Nth(1).Locator(".bar").BoundingBoxAsync();
        Assert.Equal(bar.X, tick.X, tolerance: 1);
    }

    [Needs("chromium")]
    public async Task ASearchShowsMatchesWithTheirAncestors()
    {
        await OpenAsync([Run]);

        await PressAsync("/", "N", "e", "e");
        await Expect(Rows.Locator(".label")).ToHaveTextAsync(["run +1 more", "left", "needle"]);
        await Expect(Page.Locator("#status")).ToHaveTextAsync("1 of 1 match");
        await PressAsync("z");
        await Expect(Rows).ToHaveCountAsync(0);
        await PressAsync("Escape");
        await Expect(Rows).ToHaveCountAsync(5);
    }

    [Needs("chromium")]
    public async Task TheNextErrorIsRevealedWithItsException()
    {
        await OpenAsync([Run]);

        await Page.GetByText("Collapse all").ClickAsync();
        await Expect(Rows).ToContainTextAsync("with errors");
        await PressAsync("e");

        await Expect(Selected).ToContainTextAsync("broken");
        await Expect(Page.Locator("#details pre")).ToHaveTextAsync("IOException: no at Here()");
    }

    [Needs("chromium")]
    public async Task ATracedCallShowsItsSource()
    {
        await OpenAsync([new TreeNode("Shop.Pay()") { Source = new SourceLocation("/src/<b>Shop.cs", 12) }]);

        await Rows.First.ClickAsync();

        await Expect(Page.Locator("#details")).ToContainTextAsync("Source/src/<b>Shop.cs:12");
    }

    [Needs("chromium")]
    public async Task ASubtreeIsCopiedAsItsListing()
    {
        await OpenAsync([Run]);

        await PressAsync("ArrowDown", "c");
        await Expect(Page.Locator("#status")).ToHaveTextAsync("Copied 2 nodes");

        Assert.Equal(
            new TreeFormat().Render(Run.Children[0]),
            await Page.EvaluateAsync<string>("navigator.clipboard.readText()"));
    }

    [Needs("chromium")]
    public async Task ParallelWorkOverlapsOnTheTimelineAndTheFlameViewSelects()
    {
        await OpenAsync([Run]);

        var bars = await Task.WhenAll((await Page.Locator(".bar").AllAsync()).Select(bar => bar.BoundingBoxAsync()));
        Assert.Equal(
            [(0, 100), (0, 50), (25, 50)],
            bars.Select(
                bar => (
                    (int)Math.Round(100 * (bar.X - bars[0].X) / bars[0].Width),
                    (int)Math.Round(100 * bar.Width / bars[0].Width))));

        await PressAsync("f");
        await Page.Locator("canvas").ClickAsync(new() { Position = new() { X = 700, Y = 30 } });
        await Expect(Page.Locator("#details h2")).ToHaveTextAsync("right");
    }

    [Needs("chromium")]
    public async Task LabelsStayTextAndADiffIsMarked()
    {
        await OpenAsync(
            new TreeNode("r", [new("old")])
                .Diff(new TreeNode("r", ExportTests.Hostile.Select(label => new TreeNode(label)))).ToNodes());

        await Expect(Page.Locator(".removed .label")).ToHaveTextAsync("- old");
        await Expect(Page.Locator(".added .label")).ToHaveTextAsync(
            ExportTests.Hostile.Select(
                label => "+ " + label.Replace("\n", " ⏎ ").Replace("\a", "\\u0007").Replace("\e", "\\u001b")));
        await Expect(Page).ToHaveTitleAsync("</title>\"<b>");
    }

    [Needs("chromium")]
    public async Task OnlyTheVisibleRowsOfAHugeTreeExist()
    {
        await OpenAsync([Samples.Star, Samples.Chain]);

        await Page.GetByText("Expand all").ClickAsync();
        await Page.GetByRole(AriaRole.Tree).EvaluateAsync("tree => tree.scrollTop = 22 * 50000");
        await Expect(Page.GetByText("n50010", new() { Exact = true })).ToBeInViewportAsync();
        await Page.GetByRole(AriaRole.Tree).PressAsync("End");

        await Expect(Selected.Locator(".label")).ToHaveTextAsync("[99999] end");
        await Expect(Selected.Locator(".label")).ToBeInViewportAsync();
        Assert.InRange(await Rows.CountAsync(), 20, 80);
    }

    [Needs("chromium")]
    public async Task ItFollowsTheSystemsThemeEvenWhenEmpty()
    {
        await OpenAsync([], ColorScheme.Dark);

        await Expect(Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(13, 17, 23)");
        await Page.Locator("#theme").ClickAsync();
        await Expect(Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(255, 255, 255)");
    }
}
