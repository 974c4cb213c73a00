using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

public sealed class ViewerColumnTests(Browser browser) : ViewerTest(browser)
{
    private static readonly string LongCall = $"MarkdownParser.ProcessInlines(text: \"{new string('x', 2000)}\")";

    [Needs("chromium")]
    public async Task ALongCallKeepsItsMethodAndItsResultInView()
    {
        var recorded = Timed(LongCall, 0, 10) with { Result = "False", IsFailed = true };
        var readFromListing = Timed($"{LongCall} = 42", 0, 10);
        var wide = Timed($"Text.Fold(text: \"{new string('漢', 300)}\")", 0, 10) with { Result = "7" };

        foreach (var width in new[] { 1280, 400 })
        {
            await OpenAsync([recorded, readFromListing, wide], width: width);

            await Expect(Rows.Locator(".result")).ToHaveTextAsync(["False", "42", "7"]);
            foreach (var part in await Rows.Locator(".method, .result, .sign").AllAsync())
                Assert.True(await IsWholeAsync(part), await part.TextContentAsync());
            await Expect(Page.Locator("#details h2")).ToHaveTextAsync($"{LongCall} = False ✗");
        }
    }

    [Needs("chromium")]
    public async Task TheTimelineStartsNarrowAndBothColumnsCanBeResized()
    {
        await OpenAsync([Timed(LongCall, 0, 10)]);
        var lane = Page.Locator(".lane");
        var details = Page.Locator("#details");
        var laneWidth = await WidthOfAsync(lane);
        var detailsWidth = await WidthOfAsync(details);
        var argumentsWidth = await WidthOfAsync(Rows.Locator(".arguments"));
        Assert.InRange(laneWidth, 100, 1280 / 6);

        var edge = await Page.GetByLabel("Timeline size").BoundingBoxAsync();
        await Page.Mouse.MoveAsync(edge.X + 3, 300);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(edge.X + 3 - 200, 300);
        await Page.Mouse.UpAsync();
        await Page.Mouse.MoveAsync(10, 300);

        Assert.Equal(laneWidth + 200, await WidthOfAsync(lane), tolerance: 1);
        Assert.Equal(argumentsWidth - 200, await WidthOfAsync(Rows.Locator(".arguments")), tolerance: 10);
        await Page.GetByLabel("Details size").PressAsync("ArrowLeft");
        Assert.Equal(detailsWidth + 24, await WidthOfAsync(details), tolerance: 1);
    }

    [Needs("chromium")]
    public async Task OnAPhoneADeepRowHasHalfTheWidthForItsLabel()
    {
        var deepest = Timed("Lexer.Next(count: 1)", 0, 10);
        var chain = Enumerable.Range(0, 9).Aggregate(deepest, (child, _) => Timed("outer", 0, 10, child));

        await OpenAsync([chain], width: 400);

        Assert.InRange(await WidthOfAsync(Labels.Last), 250, 400);
        Assert.Equal(400, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await Expect(Page.Locator(".lane")).ToHaveCountAsync(0);
        await ClickAsync("Timeline");
        await Expect(Page.Locator(".lane")).ToHaveCountAsync(10);
    }

    [Needs("chromium")]
    public async Task TheTimelineAndTheDetailsCanBeHidden()
    {
        await OpenAsync([Timed(LongCall, 0, 10)]);

        await PressAsync("t", "i");

        await Expect(Page.Locator("#ruler")).ToBeHiddenAsync();
        await Expect(Page.GetByRole(AriaRole.Complementary)).ToBeHiddenAsync();
        Assert.InRange(await WidthOfAsync(Labels), 1150, 1280);
    }
}
