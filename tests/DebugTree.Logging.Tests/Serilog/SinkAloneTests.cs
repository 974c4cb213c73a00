using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Tests;

/// <summary>Requests that the sink finds in Serilog's context.</summary>
public class SinkAloneTests
{
    private Logger _log;

    [Theory]
    [InlineData("direct")]
    [InlineData("no activity")]
    public async Task AMessagesOwnRequestIdNeitherSplitsNorJoinsRequests(string way)
    {
        var bothArrived = new Gate();
        var arrived = 0;
        await using var service = await StartAsync(
            app => app.MapGet("/{id}", async () =>
            {
                if (way == "no activity")
                    Activity.Current = null;
                using var scope = app.Logger.BeginScope("Approve");
                app.Logger.LogInformation("{RequestId}", "L-42");
                if (Interlocked.Increment(ref arrived) == 2)
                    bothArrived.Open();
                await bothArrived.Opened;
                app.Logger.LogInformation("loaded");
                app.Logger.LogInformation("{RequestId}", 43);
                app.Logger.LogInformation("saved");
            }));

        // One caller's requests share a trace.
        service.Client.DefaultRequestHeaders.Add("traceparent", "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-00");
        await Task.WhenAll(service.Client.GetStringAsync("/1"), service.Client.GetStringAsync("/2"));
        _log.Dispose();

        const string Events = "{Approve{[INF] L-42,[INF] loaded,[INF] 43,[INF] saved}}";
        var trees = await service.NextTreesAsync(2);
        Assert.Equal(["Request /1" + Events, "Request /2" + Events], trees.Select(Shape.Of).Order());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AScopesOwnRequestIdDoesNotSplitItsRequest(bool isAsync)
    {
        await using var service = await StartAsync(
            app => app.MapGet("/leave", () =>
            {
                app.Logger.LogInformation("before");
                using (app.Logger.BeginScope("Leave {RequestId}", "L-42"))
                    app.Logger.LogInformation("inside");
                app.Logger.LogInformation("after");
            }),
            isAsync);

        await service.Client.GetStringAsync("/leave");
        _log.Dispose();

        Assert.Equal("Request /leave{[INF] before,Leave L-42{[INF] inside},[INF] after}", Shape.Of(await service.NextTreesAsync(1)));
    }

    [Fact]
    public async Task AMessagesOwnRequestPathDoesNotNameTheRoot()
    {
        await using var service = await StartAsync(app => app.MapGet("/proxy", () =>
        {
            app.Logger.LogInformation("calling {RequestPath}", "/stock");
            app.Logger.LogInformation("done");
        }));

        await service.Client.GetStringAsync("/proxy");
        _log.Dispose();

        Assert.Equal("Request /proxy{[INF] calling /stock,[INF] done}", Shape.Of(await service.NextTreesAsync(1)));
    }

    [Theory]
    [InlineData("/missing", "[INF] Request reached the end")]
    [InlineData("/redirected", "[INF] Request reached the end")]
    [InlineData("/refused", "[INF] Request finished")]
    public async Task ARequestThatFindsNothingIsOneRoot(string path, string lastEvent)
    {
        await using var service = await StartAsync(
            app =>
            {
                app.UseWhen(context => context.Request.Path == "/redirected", pages => pages.UseStatusCodePagesWithRedirects("/error"));
                app.MapGet("/error", () => "");
                app.MapGet("/refused", () => Microsoft.AspNetCore.Http.Results.NotFound());
            },
            framework: LogEventLevel.Information);

        await service.Client.GetAsync(path);
        var trees = await service.NextTreesAsync(path == "/redirected" ? 2 : 1);

        var root = Assert.Single(trees, tree => tree.Label == $"Request {path}");
        Assert.StartsWith("[INF] Request starting", root.Children[0].Label);
        Assert.StartsWith(lastEvent, root.Children[^1].Label);
    }

    private Task<Service> StartAsync(Action<WebApplication> routes, bool isAsync = false, LogEventLevel framework = LogEventLevel.Warning) =>
        Service.StartAsync(
            (builder, tree) =>
            {
                // With the clock stopped, a slow machine cannot pass for a request's end. Closing the logger ends them all.
                if (framework == LogEventLevel.Warning)
                    tree.TimeProvider = new FakeTimeProvider();

                // Start-up's events would pass the worker too late to be cleared.
                var serilog = new LoggerConfiguration()
                    .MinimumLevel.Override("Microsoft", framework)
                    .MinimumLevel.Override("Microsoft.Hosting", LogEventLevel.Warning);
                var withSink = isAsync ? serilog.Enrich.WithTreePosition().WriteTo.Async(to => to.DebugTree(tree)) : serilog.WriteTo.DebugTree(tree);
                _log = withSink.CreateLogger();
                builder.Services.AddSerilog(_log, dispose: true);
            },
            (app, _) => routes(app));
}
