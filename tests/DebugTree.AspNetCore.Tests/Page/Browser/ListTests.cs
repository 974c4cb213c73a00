using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

public sealed class BrowserTests
{
    private const string Markup = "</script><img src=x onerror=alert(1)><script>alert(2)</script>";

    [Needs("chromium")]
    public async Task TheListUpdatesFiltersAndLeadsToEachTreeWithMarkupAsText()
    {
        var clock = new Microsoft.Extensions.Time.Testing.FakeTimeProvider();
        await using var site = new Site("Development");
        site.Tree.TimeProvider = clock;
        site.Builder.AddDebugTree(options => options.ShowQueryStrings = true);
        await site.RunAsync(app =>
        {
            app.Use((context, next) =>
            {
                context.Response.Headers.XFrameOptions = "DENY";
                return next(context);
            });
            app.MapDebugTree();
            app.MapGet("/slow", () => clock.Advance(TimeSpan.FromSeconds(2)));
            app.MapGet("/fails", void (HttpContext context) =>
            {
                context.Log().LogWarning("{Text}", Markup);
                throw new FormatException(Markup);
            });
        });

        var incidents = new List<string>();
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = NeedsAttribute.Find("chromium") });
        var page = await browser.NewPageAsync();
        page.PageError += (_, error) => incidents.Add(error);
        page.Dialog += (_, dialog) => incidents.Add(dialog.Message);
        page.Console += (_, message) => incidents.Add(message.Text);
        await page.GotoAsync($"{site.Address}debugtree");
        var rows = page.Locator("tbody tr:visible");
        await Expect(page.Locator("#status")).ToHaveTextAsync("No requests yet.");

        var asTyped = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true };
        await site.Client.GetAsync("/slow");
        await site.Client.GetAsync("/fails");
        await site.Client.GetAsync(new Uri($"{site.Address}none?<img/src=x/onerror=alert(3)>", asTyped));
        await Expect(rows.Locator(".path")).ToHaveTextAsync(["/none?<img/src=x/onerror=alert(3)>", "/fails", "/slow"], new() { Timeout = 30_000 });
        await Expect(rows.Locator(".status")).ToHaveTextAsync(["404", "500 ✗", "200"]);

        await page.GetByLabel("Slower than").CheckAsync();
        await Expect(rows.Locator(".duration")).ToHaveTextAsync(["2 s"]);
        await page.GetByLabel("Slower than").UncheckAsync();
        await page.GetByLabel("Failed").CheckAsync();
        await Expect(rows.Locator(".path")).ToHaveTextAsync(["/fails"]);

        await rows.Locator(".status").ClickAsync();
        await page.ReloadAsync();
        var nodes = page.FrameLocator("#viewer").GetByRole(AriaRole.Treeitem);
        await Expect(nodes.Last).ToContainTextAsync(Markup, new() { Timeout = 30_000 });
        await nodes.Nth(1).ClickAsync();
        await Expect(page.FrameLocator("#viewer").Locator("#details pre")).ToContainTextAsync(Markup);

        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download this one").ClickAsync());
        Assert.Equal("GET /fails", TreeFile.Open(await download.PathAsync()).Single().Label);
        Assert.Empty(incidents);
    }
}
