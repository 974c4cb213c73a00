using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

[Collection(nameof(InBrowser))]
public sealed class ViewerTests(Browser browser) : IDisposable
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

    private IPage _page;

    private ILocator Rows => _page.GetByRole(AriaRole.Treeitem);

    private ILocator Selected => _page.GetByRole(AriaRole.Treeitem, new() { Selected = true });

    public void Dispose()
    {
        string[] incidents = [.. browser.Incidents];
        browser.Incidents.Clear();
        Assert.Empty(incidents);
    }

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
        await Expect(_page.GetByRole(AriaRole.Tree))
            .ToHaveAttributeAsync("aria-activedescendant", await Selected.GetAttributeAsync("id"));
        await Expect(_page.Locator("#details")).ToContainTextAsync("Id7");
        await Rows.First.Locator(".twist").ClickAsync();
        await Expect(Rows).ToHaveCountAsync(1);
    }

    [Needs("chromium")]
    public async Task TheTimelinesTicksAreRoundAndTrue()
    {
        await OpenAsync([Timed("run", 0, 73, Timed("late", 40, 7)), Timed("night", 0, 1_450_000)]);
        var ticks = _page.Locator("#ruler span");
        await Expect(ticks).ToHaveTextAsync(["0 min", "5 min", "10 min", "15 min", "20 min"]);

        await PressAsync("z");

        await Expect(ticks).ToHaveTextAsync(["0 ms", "20 ms", "40 ms", "60 ms"]);
        var tick = await ticks.Nth(2).BoundingBoxAsync();
        var bar = await Rows.Nth(1).Locator(".bar").BoundingBoxAsync();
        Assert.Equal(bar.X, tick.X, tolerance: 1);
    }

    [Needs("chromium")]
    public async Task ASearchShowsMatchesWithTheirAncestors()
    {
        await OpenAsync([Run]);

        await PressAsync("/", "N", "e", "e");
        await Expect(Rows.Locator(".label")).ToHaveTextAsync(["run", "left", "needle"]);
        await Expect(_page.Locator("#status")).ToHaveTextAsync("1 match");
        await PressAsync("z");
        await Expect(Rows).ToHaveCountAsync(0);
        await PressAsync("Escape");
        await Expect(Rows).ToHaveCountAsync(5);
    }

    [Needs("chromium")]
    public async Task TheNextErrorIsRevealedWithItsException()
    {
        await OpenAsync([Run]);

        await _page.GetByText("Collapse all").ClickAsync();
        await Expect(Rows).ToContainTextAsync("with errors");
        await PressAsync("e");

        await Expect(Selected).ToContainTextAsync("broken");
        await Expect(_page.Locator("#details pre")).ToHaveTextAsync("IOException: no at Here()");
    }

    [Needs("chromium")]
    public async Task ATracedCallShowsItsSource()
    {
        await OpenAsync([new TreeNode("Shop.Pay()") { Source = new SourceLocation("/src/<b>Shop.cs", 12) }]);

        await Rows.First.ClickAsync();

        await Expect(_page.Locator("#details")).ToContainTextAsync("Source/src/<b>Shop.cs:12");
    }

    [Needs("chromium")]
    public async Task ASubtreeIsCopiedAsItsListing()
    {
        await OpenAsync([Run]);

        await PressAsync("ArrowDown", "c");
        await Expect(_page.Locator("#status")).ToHaveTextAsync("Copied 2 nodes");

        Assert.Equal(
            new TreeFormat().Render(Run.Children[0]),
            await _page.EvaluateAsync<string>("navigator.clipboard.readText()"));
    }

    [Needs("chromium")]
    public async Task ParallelWorkOverlapsOnTheTimelineAndTheFlameViewSelects()
    {
        await OpenAsync([Run]);

        var bars = await Task.WhenAll((await _page.Locator(".bar").AllAsync()).Select(bar => bar.BoundingBoxAsync()));
        Assert.Equal(
            [(0, 100), (0, 50), (25, 50)],
            bars.Select(
                bar => (
                    (int)Math.Round(100 * (bar.X - bars[0].X) / bars[0].Width),
                    (int)Math.Round(100 * bar.Width / bars[0].Width))));

        await PressAsync("f");
        await _page.Locator("canvas").ClickAsync(new() { Position = new() { X = 700, Y = 30 } });
        await Expect(_page.Locator("#details h2")).ToHaveTextAsync("right");
    }

    [Needs("chromium")]
    public async Task LabelsStayTextAndADiffIsMarked()
    {
        await OpenAsync(
            new TreeNode("r", [new("old")])
                .Diff(new TreeNode("r", ExportTests.Hostile.Select(label => new TreeNode(label)))).ToNodes());

        await Expect(_page.Locator(".removed .label")).ToHaveTextAsync("- old");
        await Expect(_page.Locator(".added .label")).ToHaveTextAsync(
            ExportTests.Hostile.Select(
                label => "+ " + label.Replace("\n", " ⏎ ").Replace("\a", "\\u0007").Replace("\e", "\\u001b")));
        await Expect(_page).ToHaveTitleAsync("</title>\"<b>");
    }

    [Needs("chromium")]
    public async Task OnlyTheVisibleRowsOfAHugeTreeExist()
    {
        await OpenAsync([Samples.Star, Samples.Chain]);

        await _page.GetByText("Expand all").ClickAsync();
        await _page.GetByRole(AriaRole.Tree).EvaluateAsync("tree => tree.scrollTop = 22 * 50000");
        await Expect(_page.GetByText("n50010", new() { Exact = true })).ToBeInViewportAsync();
        await _page.GetByRole(AriaRole.Tree).PressAsync("End");

        await Expect(Selected.Locator(".label")).ToHaveTextAsync("[99999] end");
        await Expect(Selected.Locator(".label")).ToBeInViewportAsync();
        Assert.InRange(await Rows.CountAsync(), 20, 80);
    }

    [Needs("chromium")]
    public async Task ItFollowsTheSystemsThemeEvenWhenEmpty()
    {
        await OpenAsync([], ColorScheme.Dark);

        await Expect(_page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(13, 17, 23)");
        await _page.Locator("#theme").ClickAsync();
        await Expect(_page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(255, 255, 255)");
    }

    private static TreeNode Timed(string label, int start, int length, params TreeNode[] children) =>
        new(label, children)
        {
            Timestamp = DateTimeOffset.UnixEpoch.AddMilliseconds(start),
            Duration = TimeSpan.FromMilliseconds(length),
        };

    private async Task OpenAsync(IEnumerable<TreeNode> nodes, ColorScheme scheme = ColorScheme.Light)
    {
        using var scratch = new Scratch();
        new TreeExport(ExportKind.Html) { Title = "</title>\"<b>" }.Save(scratch["tree.html"], nodes);
        _page = await browser.OpenAsync(scratch["tree.html"], scheme);
    }

    private async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
            await _page.Keyboard.PressAsync(key);
    }
}
