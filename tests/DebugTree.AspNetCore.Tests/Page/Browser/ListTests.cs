using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

public sealed class ListTests(Chromium chromium) : PageTest(chromium)
{
    private const string Markup = "</script><img src=x onerror=alert(1)><script>alert(2)</script>";

    [Needs("chromium")]
    public async Task TheListUpdatesFiltersAndLeadsToEachTreeWithMarkupAsText()
    {
        var clock = new FakeTimeProvider();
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

        await OpenAsync(site);
        await Expect(Page.Locator("#status")).ToHaveTextAsync("No requests yet.");

        var asTyped = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true };
        await site.Client.GetAsync("/slow");
        await site.Client.GetAsync("/fails");
        await site.Client.GetAsync(new Uri($"{site.Address}none?<img/src=x/onerror=alert(3)>", asTyped));
        await PollAsync();
        await Expect(Paths).ToHaveTextAsync(["/none?<img/src=x/onerror=alert(3)>", "/fails", "/slow"]);
        await Expect(Rows.Locator(".status")).ToHaveTextAsync(["404", "500 ✗", "200"]);

        await Page.GetByLabel("Slower than").CheckAsync();
        await Expect(Rows.Locator(".duration")).ToHaveTextAsync(["2 s"]);
        await Page.GetByLabel("Slower than").UncheckAsync();
        await Page.GetByLabel("Failed").CheckAsync();
        await Expect(Paths).ToHaveTextAsync(["/fails"]);

        await Rows.Locator(".status").ClickAsync();
        await Page.ReloadAsync();
        await Expect(Nodes.Last).ToContainTextAsync(Markup);
        await Nodes.Nth(1).ClickAsync();
        await Expect(Viewer.Locator("#details pre")).ToContainTextAsync(Markup);

        var download = await Page.RunAndWaitForDownloadAsync(() => Page.GetByText("Download this one").ClickAsync());
        Assert.Equal("GET /fails", TreeFile.Open(await download.PathAsync()).Single().Label);
    }

    [Needs("chromium")]
    public async Task TheKeyboardKeepsItsPlaceWhileRequestsComeAndGo()
    {
        await using var site = new Site("Development", "Logging:DebugTree:Requests:MaxPageRequests=3");
        site.Builder.AddDebugTree();
        await site.RunAsync(app => app.MapDebugTree());
        await SendAsync(site, "/a", "/b", "/c");
        await OpenAsync(site);
        await Expect(Paths).ToHaveCountAsync(3);

        await Page.GetByLabel("Filter").PressAsync("ArrowDown");
        await Page.Keyboard.PressAsync("ArrowDown");
        await Expect(Nodes).ToContainTextAsync("GET /b");
        await SendAsync(site, "/d");
        await Expect(Paths).ToHaveTextAsync(["/d", "/c", "/b"]);
        await Expect(Link("/b")).ToBeFocusedAsync();

        await SendAsync(site, "/e");
        await Expect(Link("/c")).ToBeFocusedAsync();
        await Expect(Nodes).ToContainTextAsync("GET /b");
        await Page.Keyboard.PressAsync("Home");
        await Expect(Nodes).ToContainTextAsync("GET /e");
        await Page.Keyboard.PressAsync("Tab");
        await Expect(Viewer.Locator("#search")).ToBeFocusedAsync();
    }

    [Needs("chromium")]
    public async Task ARunningRequestCountsOnAndItsGrowthDisturbsNeitherTheFilterNorTheReader()
    {
        var clock = new FakeTimeProvider();
        var begun = new Gate();
        var mayEnd = new Gate();
        await using var site = new Site("Development");
        site.Tree.TimeProvider = clock;
        site.Builder.AddDebugTree();
        await site.RunAsync(app =>
        {
            app.MapDebugTree();
            app.MapGet("/import", async () =>
            {
                using var reading = Tree.Branch("read");
                Tree.Leaf("first");
                begun.Open();
                await mayEnd.Opened;
                Tree.Leaf("second");
            });
        });
        using var console = site.Tree.StreamTo(TextWriter.Null);
        var sending = site.Client.GetAsync("/import");
        await begun.Opened;
        clock.Advance(TimeSpan.FromSeconds(8));
        await OpenAsync(site);
        await Expect(Rows.Locator(".status")).ToHaveTextAsync("running");

        await Page.Clock.FastForwardAsync(600_000);
        await Expect(Rows.Locator(".duration")).ToHaveTextAsync(new Regex(@"^6\d\d s$"));
        await Link("/import").ClickAsync();
        await Nodes.GetByText("first").ClickAsync();
        await Page.Keyboard.PressAsync("t");
        await Page.GetByLabel("Filter").FillAsync("imp");
        mayEnd.Open();
        await sending;
        await PollAsync();

        await Expect(Nodes.Last).ToContainTextAsync("second");
        await Expect(Viewer.Locator("[aria-selected=true]")).ToContainTextAsync("first");
        await Expect(Viewer.Locator("#ruler")).ToBeHiddenAsync();
        await Expect(Page.GetByLabel("Filter")).ToBeFocusedAsync();
        await Expect(Rows.Locator(".duration")).ToHaveTextAsync("8 s");
    }
}
