using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace DebugTree.Tests;

// Activity listeners hear the whole process.
[Collection(nameof(Alone))]
public sealed class OpenTelemetryTests : IDisposable
{
    private readonly ActivitySource _library = new("Some.Library");
    private readonly TreeBuilder _tree = new() { Format = { ShowDurations = false } };
    private readonly List<Activity> _spans = [];
    private readonly TracerProvider _sdk;

    public OpenTelemetryTests() => _sdk = Sdk.CreateTracerProviderBuilder()
        .AddSource(TreeBuilder.ActivitySourceName).AddAspNetCoreInstrumentation().AddHttpClientInstrumentation().AddInMemoryExporter(_spans).Build();

    public void Dispose()
    {
        _sdk.Dispose();
        _library.Dispose();
    }

    [Fact]
    public void ChosenActivitiesAreBranchesWithDurationAndStatus()
    {
        using var unchosen = new ActivitySource("Other");
        using (_tree.ShowActivities("Some.*"))
        using (_tree.AddBranch("root"))
        {
            using (var activity = _library.StartActivity("query"))
            {
                _tree.AddLeaf("inside");
                activity.DisplayName = "SELECT orders";
                activity.SetStatus(ActivityStatusCode.Error, "timeout");
            }

            unchosen.StartActivity("other")?.Dispose();
            _tree.AddLeaf("after");
        }

        Assert.Null(_library.StartActivity("no longer"));
        Assert.Equal("root\n├╼ SELECT orders = timeout ✗\n│ └╼ inside\n└╼ after", _tree.PeekString());
        Assert.NotNull(_tree.Snapshot()[0].Children[0].Duration);
        Assert.Empty(_spans);
    }

    [Fact]
    public async Task BranchesArePublishedWithTheirLeavesOutcomesAndParents()
    {
        _tree.PublishActivities = _tree.Format.ShowTraceIds = true;
        var job = await Task.Run(() => _tree.AddBranch("job", new NodeDetails { Properties = [new("Id", 7)] }));
        using (_tree.AddBranch("worker"))
        {
            job.AddLeaf("for the job");
            using (var step = job.AddBranch("step"))
                step.Fail(new IOException("no"));
            job.Return(5);
            job.Dispose();
            Assert.Equal("worker", Activity.Current.DisplayName);
            _tree.AddBranch("leak");
        }

        var spans = _spans.ToDictionary(span => span.DisplayName);

        Assert.Null(Activity.Current);
        Assert.Equal((spans["job"].SpanId, spans["worker"].SpanId), (spans["step"].ParentSpanId, spans["leak"].ParentSpanId));
        Assert.Equal((ActivityStatusCode.Error, "exception"), (spans["step"].Status, Assert.Single(spans["step"].Events).Name));
        Assert.Equal(("for the job", 7, "5"), (Assert.Single(spans["job"].Events).Name, spans["job"].GetTagItem("Id"), spans["job"].GetTagItem("debugtree.result")));
        Assert.StartsWith($"job = 5 [trace {spans["job"].TraceId}]\n", _tree.PeekString());
    }

    [Fact]
    public void AnEndlessRootsActivityHoldsABoundedNumberOfEvents()
    {
        _tree.PublishActivities = true;
        using (_tree.AddBranch("root"))
        {
            for (var i = 0; i < 1500; i++)
                _tree.AddLeaf("tick");
        }

        Assert.Equal((1000, 500), (_spans[0].Events.Count(), _spans[0].GetTagItem("debugtree.dropped_events")));
    }

    [Fact]
    public async Task TwoServicesMakeOneTraceWithTheRightParentsAndNothingDouble()
    {
        await using var stock = await StartAsync((app, tree) => app.MapGet("/stock", () => tree.AddBranch("count").Dispose()));
        await using var shop = await StartAsync((app, tree) => app.MapGet("/order", async () =>
        {
            using var _ = tree.AddBranch("reserve");
            await stock.Client.GetStringAsync("/stock");
            app.Logger.LogInformation("reserved");
        }));
        using var shown = shop.Tree.ShowActivities("System.Net.Http", TreeBuilder.ActivitySourceName);

        await shop.Client.GetStringAsync("/order");
        var order = (await shop.NextTreesAsync(2)).Single(root => root.Label == "Request /order");
        var count = Assert.Single(await stock.NextTreesAsync(1));
        List<Activity> Trace() => [.. _spans.ToArray().Where(span => span?.TraceId.ToHexString() == order.TraceId).OrderBy(span => span.StartTimeUtc)];
        Assert.True(SpinWait.SpinUntil(() => Trace().Count(span => span.Kind == ActivityKind.Server) == 2, Gate.Patience));
        var spans = Trace().SkipWhile(span => span.Kind != ActivityKind.Server).ToList();

        Assert.Equal($"Request /order{{reserve{{GET {stock.Client.BaseAddress}stock,[INF] reserved}}}}", Shape.Of(order));
        Assert.Equal(("Request /stock{count}", order.TraceId), (Shape.Of(count), count.TraceId));
        Assert.Equal(["GET /order", "reserve", "GET", "GET /stock", "count"], spans.Select(span => span.DisplayName));
        Assert.Equal(spans[..^1].Select(span => span.SpanId), spans[1..].Select(span => span.ParentSpanId));
        Assert.Equal("[INF] reserved", Assert.Single(spans[1].Events).Name);
    }

    [Fact]
    public async Task ARequestWhoseActivityIsShownIsStillOneTree()
    {
        await using var service = await StartAsync((app, tree) => app.MapGet("/ping", () => tree.AddLeaf("pong")));
        using var shown = service.Tree.ShowActivities("Microsoft.AspNetCore");

        await service.Client.GetStringAsync("/ping");

        Assert.Equal("GET /ping{Request /ping{pong}}", Shape.Of(await service.NextTreesAsync(1)));
    }

    private static Task<Service> StartAsync(Action<WebApplication, TreeBuilder> routes) => Service.StartAsync(
        (builder, tree) =>
        {
            tree.PublishActivities = true;
            builder.Logging.AddDebugTree(o => o.Tree = tree).AddFilter("Microsoft", LogLevel.Warning);
        },
        routes);
}
