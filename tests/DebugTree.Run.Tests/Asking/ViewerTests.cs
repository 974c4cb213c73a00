using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

[Collection(nameof(InBrowser))]
public sealed class ViewerTests(Browser browser) : AskingTest
{
    [Needs("chromium")]
    public async Task ThePageOpensAtTheFirstSuspectWithItsLinesAndLinksToTheOthers()
    {
        await AskAsync(["why", "-o", "why.html", "--", .. Abacus]);

        var page = await browser.OpenAsync(Scratch["why.html"]);
        var selected = page.GetByRole(AriaRole.Treeitem, new() { Selected = true });

        await Expect(selected).ToContainTextAsync("Counter.Shrink(square: 49)");
        await Expect(page.Locator("#details pre").First).ToContainTextAsync("→ smaller = 48");
        await page.GetByRole(AriaRole.Link, new() { Name = "Counter.Apply" }).ClickAsync();
        await Expect(selected).ToContainTextAsync("Counter.Apply(number: 7)");
        await page.GetByRole(AriaRole.Button, new() { Name = "Collapse all" }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Treeitem)).ToHaveCountAsync(1);
        Assert.Empty(browser.Incidents);
    }

    [Needs("chromium")]
    public async Task ShowOpensThePageAtItsCall()
    {
        await AskAsync(["run", "--", .. Abacus]);
        var id = (await JsonAsync("search", "--last", "Counter.Shrink"))["matches"][0]["id"];
        await AskAsync("show", $"{id}", "-o", "call.html");

        var page = await browser.OpenAsync(Scratch["call.html"]);
        var selected = page.GetByRole(AriaRole.Treeitem, new() { Selected = true });

        await Expect(selected).ToContainTextAsync("Counter.Shrink");
        await page.Keyboard.PressAsync("Home");
        await Expect(selected).ToContainTextAsync("CounterTests.Scales(number: 7");
        Assert.Empty(browser.Incidents);
    }
}
