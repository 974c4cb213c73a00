using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Context;
using Serilog.Events;

namespace DebugTree.Tests;

public class RequestPushTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AMiddlewaresPushAddsNoLevel(bool hasExactScopes)
    {
        await using var service = await Service.StartAsync(
            (builder, tree) =>
            {
                builder.Services.AddSerilog(
                    serilog => serilog.Enrich.FromLogContext().MinimumLevel.Override("Microsoft", LogEventLevel.Warning).WriteTo.DebugTree(tree),
                    preserveStaticLogger: true);
                if (hasExactScopes)
                    builder.Services.AddDebugTreeScopes();
            },
            (app, _) =>
            {
                app.UseSerilogRequestLogging(options =>
                {
                    options.MessageTemplate = "responded";
                    options.Logger = (Serilog.ILogger)app.Services.GetService(typeof(Serilog.ILogger));
                });
                app.Use(async (context, next) =>
                {
                    using (LogContext.PushProperty("CorrelationId", "c1"))
                        await next(context);
                });
                app.MapGet("/orders", () =>
                {
                    using (app.Logger.BeginScope("Load"))
                        app.Logger.LogInformation("loaded");
                    using (LogContext.PushProperty("OrderId", 7))
                        app.Logger.LogInformation("paid");
                });
                app.MapGet("/throws", async () =>
                {
                    app.Logger.LogInformation("loaded");
                    using var order = LogContext.PushProperty("OrderId", 7);
                    await Task.Yield();
                    throw new FormatException("bad order");
                });
            });

        await service.Client.GetStringAsync("/orders");

        Assert.Equal(
            "Request /orders, CorrelationId=c1{Load{[INF] loaded},OrderId=7{[INF] paid},[INF] responded}",
            Shape.Of(await service.NextTreesAsync(1)));

        await service.Client.GetAsync("/throws");

        var failed = (await service.NextTreesAsync(1))[0];
        Assert.Equal("Request /throws, CorrelationId=c1", failed.Label);
        Assert.Equal(("OrderId=7", "threw FormatException"), (failed.Children[1].Label, failed.Children[1].Result));
        Assert.Single(service.Tree.Format.Render(failed).Split('\n'), line => line.Contains("bad order"));
    }

    [Fact]
    public void BehindAsyncWithoutTheEnricherEventsAreFlat()
    {
        var tree = new TreeBuilder();
        Serilog.Core.Logger log;
        using (LogContext.PushProperty("Phase", "start-up"))
            log = new LoggerConfiguration().Enrich.FromLogContext().WriteTo.Async(to => to.DebugTree(tree)).CreateLogger();
        using (log)
        using (LogContext.PushProperty("Phase", "work"))
            log.Information("event");

        Assert.Equal("[INF] event", Shape.Of(tree));
    }

    [Fact]
    public void BehindAsyncTheEnricherCarriesThePushes()
    {
        var tree = new TreeBuilder();
        var serilog = new LoggerConfiguration().Enrich.FromLogContext().Enrich.WithTreePosition();
        using (var log = serilog.WriteTo.Async(to => to.DebugTree(tree)).CreateLogger())
        using (LogContext.PushProperty("OrderId", 7))
        {
            log.Information("one");
            log.Information("two");
        }

        Assert.Equal("OrderId=7{[INF] one,[INF] two}", Shape.Of(tree));
    }
}
