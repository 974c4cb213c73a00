using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public class ExceptionTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnExceptionWithLinesAfterItsFramesShowsOnce(bool isWrapped)
    {
        const string Trailer = "\n  Exception data:\n    SqlState: 23505";
        var early = new ExceptionInfo("PostgresException", "duplicate", "   at Db.Read()" + Trailer);
        var late = early with { Trace = "   at Db.Read()\n   at Shop.Save()" + Trailer };
        var outer = isWrapped ? new ExceptionInfo("SaveException", "failed", $" ---> {late}\n   at Shop.Order()") : late;
        var root = new TreeNode("request", [new TreeNode("INSERT") { Exception = early }, new TreeNode($"threw {outer.Summary}") { Exception = outer }]);

        var listing = new TreeFormat().Render(root);

        Assert.Equal(2, listing.Split("SqlState").Length);
        Assert.Equal(2, listing.Split("duplicate").Length);
        Assert.Contains("at Shop.Save()", listing);
    }

    [Theory]
    [InlineData("Production", false)]
    [InlineData("Production", true)]
    [InlineData("Development", false)]
    public async Task TheScopeThatThrewIsMarkedAndTheExceptionShowsOnce(string environment, bool hasHandler)
    {
        await using var site = new Site(environment);
        site.Builder.AddDebugTree();
        await site.RunAsync(app =>
        {
            if (hasHandler)
                app.UseExceptionHandler(handler => handler.Run(context => context.Response.WriteAsync("sorry")));
            app.MapGet("/pay", PayAsync);
        });

        var root = await site.GetAsync("/pay");
        await site.App.StopAsync();

        Assert.Equal("""
            GET /pay = 500 ✗
            └╼ Endpoint /pay ✗
              ├╼ check
              └╼ charge = threw InvalidOperationException ✗
                └╼ threw System.InvalidOperationException: declined
            """, site.Listing(root));
        Assert.DoesNotContain("declined", site.Listing(await site.NextAsync()));
    }

    [Fact]
    public async Task FrameworkFramesAreFoldedAndTheApplicationsStay()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/", () => Enumerable.Repeat("x", 1).Select(int.Parse).ToList()));

        var listing = site.Tree.Format.Render(await site.GetAsync("/"));

        Assert.Matches(@"… \d+ framework frames\n +at DebugTree\.Tests\.ExceptionTests", listing);
        Assert.DoesNotContain("at Microsoft.AspNetCore", listing);
        Assert.DoesNotContain("at DebugTree.AspNetCore", listing);
    }

    [Fact]
    public async Task DebugTreesOwnFrameDoesNotShowWhenItIsAlone()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/", Task (HttpContext _) => throw new FormatException()));

        var listing = site.Tree.Format.Render(await site.GetAsync("/"));

        Assert.Contains("at DebugTree.Tests.ExceptionTests", listing);
        Assert.DoesNotContain("at DebugTree.AspNetCore", listing);
    }

    [Fact]
    public async Task AnExceptionThatIsLoggedQuotedAndRethrownShowsItsTraceOnce()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/", async (HttpContext context) =>
        {
            try
            {
                await PayAsync(context);
            }
            catch (InvalidOperationException error)
            {
                context.Log().LogError(error, "Payment failed: {Error}", error);
                throw;
            }
        }));

        var listing = site.Tree.Format.Render(await site.GetAsync("/"));

        Assert.Contains("charge = threw InvalidOperationException ✗", listing);
        Assert.Single(Regex.Matches(listing, @"at DebugTree\.Tests\.ExceptionTests\.PayAsync"));
    }

    [Fact]
    public async Task AnExceptionThatIsHandledQuietlyLeavesNoMark()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/", (HttpContext context) => PayAsync(context).ContinueWith(_ => { })));

        Assert.False((await site.GetAsync("/")).HasFailure);
    }

    [Fact]
    public async Task AMiddlewareThatThrowsFailsTheRoot()
    {
        await using var site = await Site.StartAsync(app => app.Run(_ => throw new FormatException("bad tenant")));

        Assert.Equal("""
            GET / = 500 ✗
            └╼ System.FormatException: bad tenant
            """, await site.ListingOfAsync("/"));
    }

    [Fact]
    public async Task ACachedExceptionShowsInEachRequestThatItFails()
    {
        var broken = new Lazy<string>(() => throw new FormatException("bad settings"));
        await using var site = await Site.StartAsync(app => app.MapGet("/", () => broken.Value));

        Assert.Contains("bad settings", await site.ListingOfAsync("/"));
        Assert.Contains("bad settings", await site.ListingOfAsync("/"));
    }

    private static async Task PayAsync(HttpContext context)
    {
        using (context.Log().BeginScope("check"))
            await Task.Yield();
        using (context.Log().BeginScope("charge"))
            throw new InvalidOperationException("declined");
    }
}
