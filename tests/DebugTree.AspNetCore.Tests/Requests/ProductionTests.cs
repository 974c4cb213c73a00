using Microsoft.AspNetCore.Hosting;
using Microsoft.EntityFrameworkCore;
using Serilog;

namespace DebugTree.Tests;

public class ProductionTests
{
    [Theory]
    [InlineData("Production")]
    [InlineData("Staging")]
    public async Task OutsideDevelopmentNoPathOrLiteralIsRecorded(string environment)
    {
        await using var other = await Site.StartAsync(_ => { });
        await using var site = Site.WithDefaults(environment);
        await RunShopAsync(site, other);

        var root = await site.GetAsync("/users/ann@example.com");

        Assert.Equal($$"""
            GET /users/{email} = 200
            └╼ Endpoint /users/{email}
              ├╼ DELETE FROM Articles WHERE Title = ? AND Id > ?
              └╼ GET http://{{other.Address.Authority}} = 404
            """, site.Listing(root));
        Assert.DoesNotContain("ann", Saved(root));
        Assert.Equal("GET (no route) = 404", await site.ListingOfAsync("/missing/ann"));
    }

    [Theory]
    [InlineData("Development", "")]
    [InlineData("Production", "settings")]
    [InlineData("Production", "UseTestTrees")]
    public async Task PathsAndLiteralsShowToADeveloperOrWhenAskedFor(string environment, string setUp)
    {
        await using var other = await Site.StartAsync(_ => { });
        await using var site = setUp == "settings" ? new Site(environment) : Site.WithDefaults(environment);
        if (setUp == "UseTestTrees")
            site.Builder.WebHost.UseTestTrees();
        await RunShopAsync(site, other);

        Assert.Equal($$"""
            GET /users/ann = 200
            └╼ Endpoint /users/{email}
              ├╼ DELETE FROM Articles WHERE Title = 'ann' AND Id > 41
              └╼ GET {{other.Address}}mail/ann = 404
            """, await site.ListingOfAsync("/users/ann"));
    }

    [Theory]
    [InlineData("/fails/ann", "GET /fails/{name}")]
    [InlineData("/missing/ann", "GET (no route)")]
    public async Task AnErrorPageDoesNotRenameTheRequest(string path, string label)
    {
        await using var site = Site.WithDefaults();
        site.Builder.AddDebugTree();
        await site.RunAsync(app =>
        {
            app.UseExceptionHandler("/error").UseStatusCodePagesWithReExecute("/error");
            app.MapGet("/fails/{name}", string () => throw new InvalidOperationException());
            app.MapGet("/error", () => "sorry");
        });

        Assert.Equal(label, (await site.GetAsync(path)).Label);
    }

    [Theory]
    [InlineData("AddDebugTree", "GET /reset/***/7")]
    [InlineData("provider", "Request /reset/***/7")]
    [InlineData("sink", "Request /reset/***/7")]
    [InlineData("sink and scopes", "Request /reset/***/7")]
    public async Task ARouteValueThatIsNamedLikeASecretIsMaskedInEverySetUp(string setUp, string label)
    {
        await using var site = Site.WithDefaults("Development", "Logging:LogLevel:Microsoft=Warning");
        var serilog = new LoggerConfiguration().MinimumLevel.Override("Microsoft", Serilog.Events.LogEventLevel.Warning);
        if (setUp == "AddDebugTree")
            site.Builder.AddDebugTree();
        else if (setUp == "provider")
            site.Builder.Logging.ClearProviders().AddDebugTree();
        else
            site.Builder.Services.AddSerilog(serilog.WriteTo.DebugTree(site.Tree).CreateLogger(), dispose: true);
        if (setUp == "sink and scopes")
            site.Builder.Services.AddDebugTreeScopes();
        await site.RunAsync(app => app.MapGet("/reset/{token}/{id}", (HttpContext context) => context.Log().LogInformation("reset")));

        var root = await site.GetAsync("/reset/a%20b-Zq81xLm4/7");

        Assert.Equal(label, root.Label);
        Assert.DoesNotContain("Zq81", Saved(root));
    }

    [Fact]
    public async Task ALiveStreamWaitsForTheMaskedPath()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/reset/{token}", () => "ok"));
        var written = new StringWriter();

        using (site.Tree.StreamTo(written, new StreamOptions { Mode = StreamMode.Live }))
            await site.GetAsync("/reset/Zq81");

        Assert.Contains("GET /reset/***", written.ToString());
        Assert.DoesNotContain("Zq81", written.ToString());
    }

    [Theory]
    [InlineData("Error", true)]
    [InlineData("None", false)]
    public async Task ADatabasesMessageShowsOnlyOnceItIsLogged(string level, bool isShown)
    {
        await using var site = Site.WithDefaults(settings: $"Logging:LogLevel:Microsoft={level}");
        Blog.AddTo(site.Builder.AddDebugTree().Services);
        await site.RunAsync(app => app.MapGet("/", async (Blog blog) =>
        {
            blog.Add(new Article { Title = "One" });
            await Assert.ThrowsAsync<DbUpdateException>(() => blog.SaveChangesAsync());
        }));

        var listing = await site.ListingOfAsync("/");

        Assert.Contains("= threw SqliteException ✗", listing);
        Assert.Equal(isShown, listing.Contains("UNIQUE constraint failed"));
    }

    [Theory]
    [InlineData("Production", "middleware", "threw FormatException")]
    [InlineData("Production", "nothing", "System.FormatException: no ann")]
    [InlineData("Production", "a page that logs", "System.FormatException: no ann")]
    [InlineData("Development", "middleware", "System.FormatException: no ann")]
    public async Task AHandledExceptionShowsOnlyItsType(string environment, string handler, string line)
    {
        await using var site = Site.WithDefaults(environment, "Logging:LogLevel:Microsoft=Warning");
        site.Builder.AddDebugTree();
        await site.RunAsync(app =>
        {
            if (handler == "middleware")
                app.Use((context, next) => next(context).ContinueWith(_ => { }, TaskScheduler.Default));
            else if (handler != "nothing")
                app.UseExceptionHandler(page => page.Run(context => context.Response.WriteAsync("sorry")));
            app.MapGet("/{name}", string (string name) => throw new FormatException($"no {name}"));
        });

        var root = await site.GetAsync("/ann");

        Assert.EndsWith($"\n└╼ Endpoint /{{name}} ✗\n  └╼ {line}", site.Listing(root));
        Assert.Equal(line.Contains("ann"), Saved(root).Contains("no ann"));
    }

    [Fact]
    public async Task SerilogsEventsDoNotCarryThePathUnlessTheyNameIt()
    {
        await using var site = Site.WithDefaults();
        var serilog = new LoggerConfiguration().MinimumLevel.Override("Microsoft", Serilog.Events.LogEventLevel.Error);
        serilog.Enrich.FromLogContext().WriteTo.DebugTree(site.Tree);
        site.Builder.AddDebugTree().Services.AddSerilog(serilog.CreateLogger(), dispose: true);
        await site.RunAsync(app => app.MapGet("/{name}", (HttpContext context) =>
        {
            context.Log().LogInformation("Read {Uri}", "urn:book");
        }));

        var saved = Saved(await site.GetAsync("/Zq81"));

        Assert.DoesNotContain("Zq81", saved);
        Assert.Contains("""{"name":"Uri","value":"urn:book"}""", saved);
    }

    private static string Saved(TreeNode root)
    {
        var saved = new StringWriter();
        TreeFile.Write(saved, root);
        return saved.ToString();
    }

    private static Task RunShopAsync(Site site, Site other)
    {
        Blog.AddTo(site.Builder.AddDebugTree().Services);
        return site.RunAsync(app => app.MapGet("/users/{email}", async (string email, Blog blog) =>
        {
            var sql = $"DELETE FROM Articles WHERE Title = '{email}' AND Id > 41";
            await blog.Database.ExecuteSqlRawAsync(sql);
            await other.Client.GetAsync($"/mail/{email}");
        }));
    }
}
