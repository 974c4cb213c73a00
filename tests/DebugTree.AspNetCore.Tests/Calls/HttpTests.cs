using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public class HttpTests
{
    [Fact]
    public async Task ACallIsATimedBranchWithItsUrlAndStatus()
    {
        await using var other = await Site.StartAsync(app => app.MapGet("/{status}", (int status) => Results.StatusCode(status)));
        await using var site = await Site.StartAsync(
            app => app.MapGet("/", async (IHttpClientFactory clients) =>
            {
                var client = clients.CreateClient();
                await client.GetAsync($"http://user:hunter2@{other.Address.Authority}/200?key=hunter2");
                await client.GetAsync($"{other.Address}503");
            }),
            services: AddClients);

        var root = await site.GetAsync("/");

        Assert.Equal($"""
            GET / = 200
            └╼ Endpoint /
              ├╼ GET {other.Address}200 = 200
              └╼ GET {other.Address}503 = 503 ✗
            """, site.Listing(root));
        Assert.All(root.Children[0].Children, call => Assert.NotNull(call.Duration));
    }

    [Fact]
    public async Task ParallelCallsEachGetTheirOwnOutcome()
    {
        await using var other = await Site.StartAsync(app =>
        {
            app.MapGet("/{status:int}", (int status) => Results.StatusCode(status));
            app.MapGet("/broken", (HttpContext context) => context.Abort());
        });
        string[] paths = ["200", "201", "broken", "404"];
        await using var site = await Site.StartAsync(
            app => app.MapGet("/", (IHttpClientFactory clients) =>
                Task.WhenAll(paths.Select(path => clients.CreateClient().GetAsync(other.Address + path))).ContinueWith(all => all.IsFaulted)),
            services: AddClients);

        // A new handler starts its first calls in any order.
        var calls = (await site.GetAsync("/")).Children[0].Children.OrderBy(call => call.Label, StringComparer.Ordinal).ToList();

        Assert.Equal(["200", "201", "404", null], calls.Select(call => call.Result));
        Assert.Equal([false, false, false, true], calls.Select(call => call.IsFailed));
        Assert.StartsWith("System.Net.Http.HttpRequestException", calls[3].Children.Single().Label);
    }

    [Fact]
    public async Task TheApplicationsTracesAreTheSameWithAndWithoutIt()
    {
        var without = await TraceAsync(addsDebugTree: false, samples: true);

        Assert.Contains("Server GET /outer", without);
        Assert.Equal(without, await TraceAsync(addsDebugTree: true, samples: true));
    }

    [Fact]
    public async Task NoActivityIsStartedWhereNobodyTraces() =>
        Assert.Equal(await TraceAsync(addsDebugTree: false, samples: false), await TraceAsync(addsDebugTree: true, samples: false));

    private static void AddClients(IServiceCollection services) =>
        services.AddHttpClient("").ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseProxy = false });

    private static async Task<List<string>> TraceAsync(bool addsDebugTree, bool samples)
    {
        var spans = new List<Activity>();
        var seen = new List<string>();
        using var tracing = samples
            ? Sdk.CreateTracerProviderBuilder().AddAspNetCoreInstrumentation().AddHttpClientInstrumentation().AddInMemoryExporter(spans).Build()
            : null;
        await using var site = new Site(settings: "Logging:LogLevel:Default=None");
        if (addsDebugTree)
            site.Builder.AddDebugTree();
        Blog.AddTo(site.Builder.Services);
        await site.RunAsync(app =>
        {
            app.MapGet("/outer", (Blog blog) => site.Client.GetStringAsync($"/inner?count={blog.Articles.Count()}"));
            app.MapGet("/inner", (HttpContext context) => seen.Add($"{context.Request.Headers.TraceParent.Count} traceparent, in {Activity.Current?.OperationName}"));
        });

        await site.Client.GetStringAsync("/outer");
        await site.App.StopAsync();

        string PathOf(Activity span) => $"{span.Kind} {span.DisplayName}" + string.Concat(spans.Where(each => each.SpanId == span.ParentSpanId).Select(parent => $" < {PathOf(parent)}"));
        return [.. seen, .. spans.Select(PathOf).Select(path => path.Replace(" < Client GET", "")).Order(), $"{spans.Sum(span => span.TagObjects.Count())} tags"];
    }
}
