using System.Net;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Logging.Debug;

namespace DebugTree.Tests;

public class RootTests
{
    [Theory]
    [InlineData("Information")]
    [InlineData("Warning")]
    [InlineData("None")]
    public async Task EveryRequestIsOneTreeWhateverTheFrameworksLevel(string level)
    {
        await using var site = new Site(settings: $"Logging:LogLevel:Microsoft={level}");
        site.Builder.AddDebugTree();
        await site.RunAsync(app => app.MapGet("/todos/{id}", (int id, HttpContext context) =>
        {
            using (context.Log().BeginScope("Todo {Id}", id))
            using (Tree.Branch("load"))
                context.Log().LogInformation("found");
            return Results.Ok(id);
        }));

        var found = await site.GetAsync("/todos/7");

        Assert.Equal("""
            GET /todos/7 = 200
            └╼ Endpoint /todos/{id}
              └╼ Todo 7
                └╼ load
                  └╼ [INF] found
            """, site.Listing(found));
        Assert.True(found.Duration >= found.Children[0].Duration);
        Assert.Equal("GET /nothing = 404", await site.ListingOfAsync("/nothing"));
    }

    [Fact]
    public async Task ConcurrentRequestsKeepTheirOwnEvents()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/{id}", async (int id, HttpContext context) =>
        {
            context.Log().LogInformation("a{Id}", id);
            await Task.Yield();
            await Task.Run(() => context.Log().LogInformation("b{Id}", id));
        }));

        await Task.WhenAll(Enumerable.Range(0, 200).Select(id => site.Client.GetStringAsync($"/{id}")));

        var expected = Enumerable.Range(0, 200).Select(id => $"GET /{id}{{Endpoint /{{id}}{{[INF] a{id},[INF] b{id}}}}}");
        Assert.Equal(expected.Order(), (await site.NextAsync(200)).Select(Shape.Of).Order());
    }

    [Theory]
    [InlineData(404, false)]
    [InlineData(503, true)]
    public async Task OnlyAServerErrorFailsTheRoot(int status, bool isFailed)
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/", () => Results.StatusCode(status)));

        var root = await site.GetAsync("/");

        Assert.Equal(($"{status}", isFailed), (root.Result, root.IsFailed));
    }

    [Theory]
    [InlineData(ConfigureAwaitOptions.None)]
    [InlineData(ConfigureAwaitOptions.SuppressThrowing)]
    public async Task AClientThatLeavesIsNoFailure(ConfigureAwaitOptions waiting)
    {
        var arrived = new Gate();
        await using var site = await Site.StartAsync(app => app.MapGet("/", async (HttpContext context) =>
        {
            arrived.Open();
            await Task.Delay(Timeout.Infinite, context.RequestAborted).ConfigureAwait(waiting);
        }));

        using var leaving = new CancellationTokenSource();
        var sending = site.Client.GetAsync("/", leaving.Token);
        await arrived.Opened;
        await leaving.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => sending);

        var result = waiting == ConfigureAwaitOptions.None ? " = (canceled)" : "";
        Assert.Equal($"GET / = 499\n└╼ Endpoint /{result}", site.Listing(await site.NextAsync()));
    }

    [Fact]
    public async Task AStatusThatTheServerChangesAfterwardsIsCorrected()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/", (HttpResponse response) => { response.ContentLength = 5; }));

        Assert.Equal(HttpStatusCode.InternalServerError, (await site.Client.GetAsync("/")).StatusCode);

        Assert.Contains("GET / (continued)\n└╼ the server answered 500 instead", (await site.NextAsync(3)).Select(site.Listing));
    }

    [Fact]
    public async Task ItTakesTheConsolesPlaceAndLeavesOtherProviders()
    {
        await using var site = await Site.StartAsync(_ => { });

        var providers = site.App.Services.GetServices<ILoggerProvider>().ToList();

        Assert.DoesNotContain(providers, provider => provider is ConsoleLoggerProvider);
        Assert.Contains(providers, provider => provider is DebugLoggerProvider);
    }

    [Fact]
    public async Task EventsComeOnceBesideTheOlderLineAndAfterClearProviders()
    {
        await using var site = new Site();
        site.Builder.Logging.AddDebugTree();
        site.Builder.AddDebugTree().AddDebugTree();
        site.Builder.Logging.ClearProviders().AddDebugTree(logging => logging.ShowCategory = true);
        await site.RunAsync(app => app.MapGet("/", (HttpContext context) => context.Log().LogInformation("once")));

        Assert.Equal("GET /{Endpoint /{[INF] Shop: once}}", Shape.Of(await site.GetAsync("/")));
    }

    [Fact]
    public async Task AnApplicationWithAHostBuilderGetsTheSame()
    {
        var tree = new TreeBuilder();
        using var host = Host.CreateDefaultBuilder()
            .AddDebugTree()
            .ConfigureServices(services => services.Configure<DebugTreeLoggerOptions>(logging => logging.Tree = tree))
            .ConfigureWebHostDefaults(web => web.UseUrls("http://127.0.0.1:0").Configure(app => app.Run(context =>
            {
                context.Log().LogWarning("hello");
                return Task.CompletedTask;
            })))
            .Build();
        await host.StartAsync();
        var address = host.Services.GetRequiredService<Microsoft.AspNetCore.Hosting.Server.IServer>().Features
            .Get<Microsoft.AspNetCore.Hosting.Server.Features.IServerAddressesFeature>().Addresses.Single();

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        await client.GetStringAsync($"{address}/old");
        await host.StopAsync();

        Assert.Contains("GET (no route){[WRN] hello}", Shape.Of(tree));
    }

    [Fact]
    public async Task AHandlerWithANameIsCalledByIt()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/{text}", Echo));

        Assert.Equal("GET /a{RootTests.Echo}", Shape.Of(await site.GetAsync("/a")));
    }

    [Fact]
    public async Task ABlazorPageIsCalledByItsComponent()
    {
        await using var site = await Site.StartAsync(
            app => app.MapRazorComponents<Forecast>().DisableAntiforgery(),
            services: services => services.AddRazorComponents());

        Assert.Equal("GET /weather = 200\n└╼ Page Forecast", await site.ListingOfAsync("/weather"));
    }

    [Fact]
    public async Task TheApplicationSeesItsEndpointAsItWas()
    {
        await using var site = await Site.StartAsync(app =>
        {
            app.MapGet("/items/{id}", (HttpContext context, LinkGenerator links) =>
            {
                var endpoint = (RouteEndpoint)context.GetEndpoint();
                return $"{endpoint.DisplayName} {endpoint.RoutePattern.RawText} {links.GetPathByName("Item", new { id = 2 })}";
            }).WithName("Item");
        });

        Assert.Equal("HTTP: GET /items/{id} /items/{id} /items/2", await site.Client.GetStringAsync("/items/1"));
        Assert.Equal("GET /items/1{Item /items/{id}}", Shape.Of(await site.NextAsync()));
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await site.Client.DeleteAsync("/items/1")).StatusCode);
    }

    [Fact]
    public async Task QueryStringsAndHeadersAreHiddenUnlessAskedFor()
    {
        await using var plain = await Site.StartAsync(_ => { });
        await using var asked = await Site.StartAsync(_ => { }, options =>
        {
            options.ShowQueryStrings = true;
            options.ShowHeaders.Add("x-tenant");
            options.ShowHeaders.Add("Authorization");
        });
        foreach (var site in new[] { plain, asked })
        {
            site.Client.DefaultRequestHeaders.Add("X-Tenant", "acme");
            site.Client.DefaultRequestHeaders.Add("Authorization", "Bearer hunter2");
        }

        var saved = new StringWriter();
        TreeFile.Write(saved, await plain.GetAsync("/find?q=shoes&access_token=hunter2"));

        Assert.DoesNotMatch("shoes|hunter2|acme", saved.ToString());
        Assert.Equal(
            ["GET /find?q=shoes&access_token=***", "Authorization: ***", "X-Tenant: acme"],
            Shape.Everything([await asked.GetAsync("/find?q=shoes&access_token=hunter2")]).Select(node => node.Label).OrderBy(label => label.Contains(':')).ThenBy(label => label));
    }

    [Theory]
    [InlineData("userId=7&code=hunter2&zipcode=123", "userId=7&code=***&zipcode=123")]
    [InlineData("ReturnUrl=%2Freset%3Fid%3D7%26token%3Dhunter2", "ReturnUrl=***")]
    [InlineData("ReturnUrl=%2Fcart%3Fpage%3D2", "ReturnUrl=%2Fcart%3Fpage%3D2")]
    public async Task TheSecretsOfSignInLinksAreMasked(string query, string shown)
    {
        await using var site = await Site.StartAsync(_ => { }, options => options.ShowQueryStrings = true);

        Assert.Equal($"GET /login?{shown}", (await site.GetAsync($"/login?{query}")).Label);
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "?id=7&token=***")]
    public async Task TheReferersQueryShowsAsAnyOther(bool showsQueries, string shown)
    {
        await using var site = await Site.StartAsync(_ => { }, options =>
        {
            options.ShowQueryStrings = showsQueries;
            options.ShowHeaders.Add("Referer");
        });
        site.Client.DefaultRequestHeaders.Referrer = new Uri("http://localhost/reset?id=7&token=hunter2");

        var root = await site.GetAsync("/site.css");

        Assert.Equal($"Referer: http://localhost/reset{shown}", root.Children.Single().Label);
    }

    [Fact]
    public async Task APathCannotForgeALine()
    {
        await using var site = await Site.StartAsync(_ => { });

        Assert.Equal("GET /a%0AGET%20/b%20=%20200%1B = 404", await site.ListingOfAsync("/a%0AGET%20/b%20=%20200%1B"));
    }

    private static string Echo(string text) => text;

    [Route("/weather")]
    public sealed class Forecast : ComponentBase;
}
