using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Events;

namespace DebugTree.Tests;

public class KestrelTests
{
    [Theory]
    [InlineData("provider", false)]
    [InlineData("provider", true)]
    [InlineData("sink alone", false)]
    [InlineData("sink alone", true)]
    [InlineData("sink with exact scopes", false)]
    [InlineData("sink with exact scopes", true)]
    [InlineData("UseSerilog with exact scopes", true)]
    public async Task ConcurrentRequestsOnKeptAliveConnectionsGiveOneTreeEach(string adapter, bool frameworkLogs)
    {
        var allConnectionsBusy = new Gate();
        var arrived = 0;
        await using var service = await Service.StartAsync(
            (builder, tree) => Connect(builder, tree, adapter, frameworkLogs),
            (app, _) => app.MapGet("/orders/{id}", async (int id, ILoggerFactory loggers) =>
            {
                var logger = loggers.CreateLogger("Shop");
                using var order = logger.BeginScope("Order {Id}", id);
                logger.LogInformation("begin {Id}", id);
                if (Interlocked.Increment(ref arrived) == 8)
                    allConnectionsBusy.Open();
                await allConnectionsBusy.Opened;
                using (logger.BeginScope("Payment"))
                {
                    await Task.Yield();
                    logger.LogInformation("paid {Id}", id);
                }
            }));

        await Task.WhenAll(Enumerable.Range(0, 200).Select(id => service.Client.GetStringAsync($"/orders/{id}")));
        var trees = (await service.NextTreesAsync(200)).ToDictionary(root => root.Label);

        Assert.All(Enumerable.Range(0, 200), id =>
        {
            var root = trees[$"Request /orders/{id}"];
            Assert.Equal($"Order {id}{{[INF] begin {id},Payment{{[INF] paid {id}}}}}", Shape.Of(root.Children.Where(child => child.Level is null)));
            Assert.Equal(frameworkLogs, root.Children[^1].Label.StartsWith("[INF] Request finished", StringComparison.Ordinal));
        });
        Assert.Equal(200, trees.Values.Select(root => root.TraceId).OfType<string>().Distinct().Count());
    }

    [Fact]
    public async Task WorkThatOutlivesARequestStillAppearsAndASilentRequestDoesNot()
    {
        var finished = new Gate();
        await using var service = await Service.StartAsync(
            (builder, tree) => Connect(builder, tree, "provider", frameworkLogs: false),
            (app, tree) =>
            {
                app.MapGet("/silent", () => "");
                app.MapGet("/mail", () =>
                {
                    tree.AddLeaf("queued");
                    _ = finished.Opened.ContinueWith(_ => app.Logger.LogInformation("sent"), TaskScheduler.Default);
                });
            });

        await service.Client.GetStringAsync("/silent");
        await service.Client.GetStringAsync("/mail");
        Assert.Equal("Request /mail{queued}", Shape.Of(await service.NextTreesAsync(1)));
        finished.Open();

        Assert.Equal("Request /mail+{[INF] sent}", Shape.Of(await service.NextTreesAsync(1)));
    }

    [Theory]
    [InlineData("provider")]
    [InlineData("sink with exact scopes")]
    public async Task KeepCanPrintOnlyFailedRequests(string adapter)
    {
        await using var service = await Service.StartAsync(
            (builder, tree) => Connect(builder, tree, adapter, frameworkLogs: true),
            (app, _) => app.MapGet("/{id}", (int id) => id == 2 ? throw new InvalidOperationException("boom") : ""),
            Keep.Failed);

        await service.Client.GetAsync("/1");
        await service.Client.GetAsync("/2");
        var root = Assert.Single(await service.NextTreesAsync(1));

        Assert.Equal("Request /2", root.Label);
        Assert.Contains(root.Children, child => child.Exception?.Message == "boom");
    }

    private static void Connect(WebApplicationBuilder builder, TreeBuilder tree, string adapter, bool frameworkLogs)
    {
        if (adapter == "provider")
        {
            builder.Logging.AddDebugTree(o => o.Tree = tree).AddFilter("Microsoft", frameworkLogs ? LogLevel.Information : LogLevel.Warning);
            return;
        }

        void Configure(LoggerConfiguration serilog) =>
            serilog.MinimumLevel.Override("Microsoft", frameworkLogs ? LogEventLevel.Information : LogEventLevel.Warning).WriteTo.DebugTree(tree: tree);

        if (adapter.StartsWith("UseSerilog", StringComparison.Ordinal))
            builder.Host.UseSerilog((_, serilog) => Configure(serilog), preserveStaticLogger: true);
        else
            builder.Services.AddSerilog(Configure, preserveStaticLogger: true);
        if (adapter.EndsWith("exact scopes", StringComparison.Ordinal))
            builder.Services.AddDebugTreeScopes();
    }
}
