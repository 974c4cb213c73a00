using System.Net;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

public class StoreTests
{
    [Fact]
    public async Task TheLatestRequestsCanBeListedOpenedAndDownloaded()
    {
        await using var site = await StartAsync(app => app.MapGet("/{status}", (int status) => Results.StatusCode(status)), "MaxPageRequests=2");
        var oldest = await site.GetAsync("/200");
        var oldestId = IdOf((await ListAsync(site, until: "GET /200"))[0]);
        Assert.Equal(oldest, (await DownloadAsync(site, oldestId)).Single());

        TreeNode[] latest = [await site.GetAsync("/404"), await site.GetAsync("/503")];

        var list = await ListAsync(site, until: "GET /503");
        Assert.Equal(["404 False", "503 True"], list.Select(request => $"{request.GetProperty("status")} {request.GetProperty("failed")}"));
        Assert.Equal(latest, await DownloadAsync(site, "all"));
        Assert.Contains("GET /503", await site.Client.GetStringAsync($"/debugtree?request={IdOf(list[1])}"));
        Assert.Equal(HttpStatusCode.NotFound, (await site.Client.GetAsync($"/debugtree?request={oldestId}")).StatusCode);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("/shop", "/admin")]
    public async Task ThePageDoesNotRecordItself(string pathBase, string group)
    {
        await using var site = new Site("Development");
        site.Builder.AddDebugTree();
        await site.RunAsync(app =>
        {
            app.UsePathBase(pathBase);
            app.Use((context, next) =>
            {
                context.Log().LogInformation("a middleware");
                return next(context);
            });
            app.MapGroup(group).MapDebugTree();
            app.MapGet("/docs/debugtree", () => Tree.Leaf("the application's own"));
        });

        await site.Client.GetStringAsync($"{pathBase}{group}/debugtree/");
        await site.Client.GetStringAsync($"{pathBase}{group}/debugtree?list=");

        Assert.Equal("GET /docs/debugtree = 200\n└╼ Endpoint /docs/debugtree\n  └╼ the application's own", await site.ListingOfAsync("/docs/debugtree"));
    }

    [Fact]
    public async Task ASlowRequestThatIsStreamedInPiecesIsOneTree()
    {
        var clock = new FakeTimeProvider();
        var begun = new Gate();
        var mayEnd = new Gate();
        await using var site = await StartAsync(app => app.MapGet("/slow", async () =>
        {
            using var branch = Tree.Branch("import");
            Tree.Leaf("first");
            begun.Open();
            await mayEnd.Opened;
            Tree.Leaf("second");
            branch.Return(2);
        }));
        site.Tree.TimeProvider = clock;
        using var console = site.Tree.StreamTo(TextWriter.Null);

        var sending = site.Client.GetAsync("/slow");
        await begun.Opened;
        clock.Advance(TimeSpan.FromSeconds(8));
        Assert.True((await ListAsync(site, until: "GET /slow")).Single().GetProperty("open").GetBoolean());
        clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(9000, (await ListAsync(site, until: "GET /slow")).Single().GetProperty("ms").GetDouble());
        mayEnd.Open();
        await sending;
        await site.Client.GetAsync("/last");
        await ListAsync(site, until: "GET /last");

        Assert.Equal("""
            GET /slow = 200 [9 s]
            └╼ Endpoint /slow [9 s]
              └╼ import = 2
                ├╼ first
                └╼ second
            """, site.Tree.Format.Render((await DownloadAsync(site, "all"))[0]).TrimEnd());
    }

    [Fact]
    public async Task HugeRequestsAreCutAndPushOutOlderOnes()
    {
        var text = new string('x', 100_000);
        await using var site = await StartAsync(app => app.MapGet("/huge/{number}", (HttpContext context) =>
        {
            for (var i = 0; i < 30; i++)
                Tree.Leaf(text);
            context.Log().LogError("at the very end");
        }));

        for (var number = 0; number < 10; number++)
            await site.GetAsync($"/huge/{number}");

        var list = await ListAsync(site, until: "GET /huge/9");
        var kept = (await DownloadAsync(site, IdOf(list[^1]))).Single();
        Assert.Equal(7, list.Count);
        Assert.Equal("… 9 more nodes were not kept for the page", kept.Children[^1].Label);
        Assert.Equal("[ERR] at the very end", kept.Children[0].Children[^1].Label);
    }

    [Theory]
    [InlineData("500 501 200 201 202 203 204", "500 501 203 204")]
    [InlineData("500 200 501 502 503 201 202", "502 503 201 202")]
    [InlineData("500 501 502 503 504 200", "502 503 504 200")]
    public async Task FailedRequestsOutlastOthersInUpToHalfOfTheRoom(string sent, string kept)
    {
        await using var site = await StartAsync(
            app => app.MapGet("/{status}", (int status) => Results.StatusCode(status)), "MaxPageRequests=4");

        foreach (var status in sent.Split(' '))
            await site.GetAsync($"/{status}");

        var list = await ListAsync(site, until: $"GET /{sent[^3..]}");
        Assert.Equal(kept, string.Join(' ', list.Select(request => request.GetProperty("status"))));
    }

    private static string IdOf(JsonElement request) => request.GetProperty("id").GetString();

    private static async Task<Site> StartAsync(Action<WebApplication> routes, string setting = "MaxPageRequests=100")
    {
        var site = new Site("Development", $"Logging:DebugTree:Requests:{setting}");
        site.Builder.AddDebugTree();
        await site.RunAsync(app =>
        {
            routes(app);
            app.MapDebugTree();
        });
        return site;
    }

    // The page's stream holds no request up, so it is asked as its script asks.
    private static async Task<List<JsonElement>> ListAsync(Site site, string until)
    {
        using var patience = new CancellationTokenSource(Gate.Patience);
        while (true)
        {
            var list = JsonElement.Parse(await site.Client.GetStringAsync("/debugtree?list=", patience.Token));
            var requests = list.GetProperty("requests").EnumerateArray().ToList();
            if (requests.Exists(request => request.GetProperty("label").GetString() == until))
                return requests;
        }
    }

    private static async Task<IReadOnlyList<TreeNode>> DownloadAsync(Site site, string id) =>
        TreeFile.Read(new StringReader(await site.Client.GetStringAsync($"/debugtree?download={id}")));
}
