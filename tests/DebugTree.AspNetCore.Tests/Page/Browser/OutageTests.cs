using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using static Microsoft.Playwright.Assertions;

namespace DebugTree.Tests;

public sealed class OutageTests(Chromium chromium) : PageTest(chromium)
{
    [Needs("chromium")]
    public async Task APausedServiceIsReportedAndNoOtherRequestsTreeStandsIn()
    {
        var isPaused = false;
        var pollIsHeld = new Gate();
        var resumed = new Gate();
        await using var site = await StartAsync(app => app.Use(async (context, next) =>
        {
            if (Volatile.Read(ref isPaused))
            {
                pollIsHeld.Open();
                await resumed.Opened;
            }

            await next(context);
        }));
        await SendAsync(site, "/first", "/second");
        await OpenAsync(site);
        await Link("/first").ClickAsync();
        await Expect(Nodes).ToContainTextAsync("GET /first");

        Volatile.Write(ref isPaused, true);
        await PollAsync();
        await pollIsHeld.Opened;
        await Link("/second").ClickAsync();
        await Expect(Page.Locator("#viewer")).ToHaveCountAsync(0);
        await Page.Clock.FastForwardAsync(2000);
        await Expect(Notice).ToContainTextAsync("may be paused in a debugger");
        await Expect(Page.Locator("#hint")).ToContainTextAsync("will show when the application answers");

        resumed.Open();
        await Expect(Nodes).ToContainTextAsync("GET /second");
        await Expect(Notice).ToBeEmptyAsync();
    }

    [Needs("chromium")]
    public async Task ThePageOutlastsARestartOnTheSamePort()
    {
        await using var first = await StartAsync();
        await SendAsync(first, "/old", "/read");
        await OpenAsync(first);
        await Link("/read").ClickAsync();
        await Expect(Nodes).ToContainTextAsync("GET /read");
        var shownAddress = Page.Url;

        await first.App.StopAsync();
        await PollAsync();
        await Expect(Notice).ToContainTextAsync("cannot be reached");
        await Link("Download all").ClickAsync();
        await Expect(Notice).ToContainTextAsync("The download failed.");
        await Expect(Nodes).ToContainTextAsync("GET /read");
        Assert.Equal(shownAddress, Page.Url);
        await Link("/old").ClickAsync();
        await Expect(Page.Locator("#hint")).ToContainTextAsync("will show when the application answers");

        await using var second = await StartAsync(address: first.Address);
        await SendAsync(second, "/new");
        await Expect(Paths).ToHaveTextAsync(["/new"]);
        await Expect(Notice).ToBeEmptyAsync();
        await Expect(Page.Locator("#hint")).ToHaveTextAsync("This request is no longer kept.");
        await Link("/new").ClickAsync();
        await Expect(Nodes).ToContainTextAsync("GET /new");
    }

    [Needs("chromium")]
    public async Task BehindAPolicyThePageWorksUntilItsUserIsSignedOut()
    {
        await using var site = new Site();
        var services = site.Builder.AddDebugTree().Services;
        services.AddSingleton<IDataProtectionProvider>(new EphemeralDataProtectionProvider());
        services.AddAuthentication().AddCookie(cookie => cookie.LoginPath = "/login");
        services.AddAuthorizationBuilder().AddPolicy("Admins", policy => policy.RequireRole("admin"));
        await site.RunAsync(app =>
        {
            var admin = new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Role, "admin")], "test"));
            app.MapDebugTree(policy: "Admins");
            app.MapGet("/login", () => Results.Content("<form method=post><button>Sign in</button>", "text/html"));
            app.MapPost("/login", (HttpContext context) => context.SignInAsync(admin));
        });
        await SendAsync(site, "/private");

        await OpenAsync(site);
        await Page.GetByText("Sign in").ClickAsync();
        await Link("/private").ClickAsync();
        await Expect(Nodes).ToContainTextAsync("GET /private");
        var download = await Page.RunAndWaitForDownloadAsync(() => Link("Download all").ClickAsync());
        Assert.Equal("requests.tree", download.SuggestedFilename);
        Assert.Equal("GET /private", TreeFile.Open(await download.PathAsync())[0].Label);

        await Page.Context.ClearCookiesAsync();
        await PollAsync();
        await Expect(Notice).ToContainTextAsync("Reload it to sign in again.");
        await Link("Download all").ClickAsync();
        await Expect(Notice).ToContainTextAsync("The download failed.");
    }

    private static async Task<Site> StartAsync(Action<WebApplication> middleware = null, Uri address = null)
    {
        var site = new Site("Development");
        site.Builder.AddDebugTree();
        if (address is not null)
            site.Builder.WebHost.UseUrls(address.ToString());
        await site.RunAsync(app =>
        {
            middleware?.Invoke(app);
            app.MapDebugTree();
        });
        return site;
    }
}
