using System.Collections.Concurrent;
using Serilog;
using Serilog.Context;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public class SerilogTests
{
    private const string Expected = """
        GET /orders/7 = 200
        └╼ Endpoint /orders/{id}
          └╼ Order 7
            └╼ load
              └╼ [INF] found
        """;

    public static IEnumerable<object[]> SetUps =>
        from setUp in new[] { "AddSerilog", "UseSerilog", "writeToProviders", "AddDebugTreeScopes", "provider" }
        from isSerilogFirst in new[] { true, false }
        select new object[] { setUp, isSerilogFirst };

    [Theory]
    [MemberData(nameof(SetUps))]
    public async Task WithTheSinkEventsComeOnceAndEnriched(string setUp, bool isSerilogFirst)
    {
        using var reports = new Reports();
        var others = new OtherSink();
        await using var site = new Site();
        await RunAsync(site, setUp, isSerilogFirst, serilog => serilog.WriteTo.DebugTree(site.Tree).WriteTo.Sink(others));

        var root = await site.GetAsync("/orders/7");

        Assert.Equal(Expected, site.Listing(root));
        Assert.Contains(new("Machine", "m1"), Shape.Everything([root]).Last().Properties);
        Assert.Equal("GET /nothing = 404", await site.ListingOfAsync("/nothing"));
        Assert.Contains(others.Events, logged => logged.MessageTemplate.Text.StartsWith("Request starting", StringComparison.Ordinal));
        Assert.Contains("RequestId", others.Events.Single(logged => logged.MessageTemplate.Text == "found").Properties.Keys);
        Assert.Empty(reports.Errors);
    }

    [Theory]
    [MemberData(nameof(SetUps))]
    public async Task WithoutTheSinkEventsComeOnceAndWithoutTheirValues(string setUp, bool isSerilogFirst)
    {
        using var reports = new Reports();
        var others = new OtherSink();
        await using var site = new Site();
        await RunAsync(site, setUp, isSerilogFirst, serilog => serilog.WriteTo.Sink(others));

        var root = await site.GetAsync("/orders/7");

        Assert.Equal(Expected.Replace("Order 7", "Order {Id}"), site.Listing(root));
        Assert.All(Shape.Everything(root.Children), node => Assert.Empty(node.Properties));
        Assert.Single(others.Events, logged => logged.MessageTemplate.Text == "found");
        Assert.Contains("WriteTo.DebugTree()", Assert.Single(reports.Errors).Message);
    }

    [Fact]
    public async Task WithoutTheSinkNoValueBypassesSerilogsRedaction()
    {
        using var reports = new Reports();
        await using var site = new Site();
        site.Builder.AddDebugTree();
        site.Builder.Services.AddSerilog(_ => { });
        await site.RunAsync(app => app.MapGet("/", (HttpContext context) =>
        {
            var card = "4111-1111";
            using var scope = context.Log().BeginScope(new Dictionary<string, object> { ["Card"] = card });
            context.Log().LogInformation("paid with {Card}", card);
            context.Log().Log(LogLevel.Warning, default, "declined " + card, null, (text, _) => text);
        }));

        Assert.Equal("GET /{Endpoint /{Card=***{[INF] paid with {Card},[WRN] ***}}}", Shape.Of(await site.GetAsync("/")));
    }

    [Fact]
    public async Task SerilogsLevelsDecideWhatIsRecorded()
    {
        using var reports = new Reports();
        await using var site = new Site();
        await RunAsync(site, "AddSerilog", true, serilog => serilog.MinimumLevel.Override("Shop", LogEventLevel.Warning));

        Assert.Equal("GET /orders/7{Endpoint /orders/{id}{Order {Id}{load}}}", Shape.Of(await site.GetAsync("/orders/7")));
    }

    [Fact]
    public async Task BehindAsyncTheFrameworksEventsStayOutToo()
    {
        await using var site = new Site();
        await RunAsync(site, "AddSerilog", true, serilog => serilog.Enrich.WithTreePosition().WriteTo.Async(to => to.DebugTree(site.Tree)));

        await site.Client.GetAsync("/orders/7");
        await site.App.StopAsync();
        var labels = new List<string>();
        while (!labels.Exists(label => label.Contains("shutting down")) || !labels.Contains("[INF] found"))
            labels.AddRange(Shape.Everything([await site.NextAsync()]).Select(node => node.Label));

        Assert.DoesNotContain(labels, label => label.Contains("Request starting") || label.Contains("Executing"));
    }

    [Fact]
    public async Task WhatTheSinkWasToldToKeepIsAllThatIsPrinted()
    {
        var (console, printed) = (Console.Out, new StringWriter());
        Console.SetOut(printed);
        try
        {
            await using var site = new Site();
            site.Builder.Services.Configure<DebugTreeLoggerOptions>(logging => logging.Tree = null);
            await RunAsync(site, "AddSerilog", false, serilog => serilog.WriteTo.DebugTree(stream: new StreamOptions { Keep = Keep.Failed }));
            await site.Client.GetAsync("/orders/7");
            await site.Client.GetAsync("/throws");
            await site.App.StopAsync();
        }
        finally
        {
            Console.SetOut(console);
        }

        Assert.StartsWith("GET /throws = 500 ✗", printed.ToString());
        Assert.DoesNotContain("orders", printed.ToString());
    }

    [Fact]
    public async Task AMiddlewaresPushAddsNoLevelAndAnEndpointsIsABranch()
    {
        await using var site = new Site();
        site.Builder.AddDebugTree();
        site.Builder.Services.AddSerilog(serilog => serilog.Enrich.FromLogContext().WriteTo.DebugTree(site.Tree));
        await site.RunAsync(app =>
        {
            app.Use(async (context, next) =>
            {
                using var correlation = LogContext.PushProperty("CorrelationId", "c1");
                context.Log().LogInformation("checked");
                await next(context);
            });
            app.MapGet("/orders", (HttpContext context) =>
            {
                using (LogContext.PushProperty("OrderId", 7))
                    context.Log().LogInformation("found");
            });
        });

        Assert.Equal("""
            GET /orders = 200
            ├╼ [INF] checked
            └╼ Endpoint /orders
              └╼ OrderId=7
                └╼ [INF] found
            """, await site.ListingOfAsync("/orders"));
    }

    [Theory]
    [InlineData("console")]
    [InlineData("no console")]
    [InlineData("sink")]
    public async Task WithTreesOffEachEventIsPrintedOnce(string setUp)
    {
        var (console, printed) = (Console.Out, new StringWriter());
        Console.SetOut(printed);
        Tree.Default.IsEnabled = false;
        try
        {
            await using var site = new Site();
            site.Builder.Services.Configure<DebugTreeLoggerOptions>(logging => logging.Tree = null);
            if (setUp == "no console")
                site.Builder.Logging.ClearProviders();
            if (setUp == "sink")
                site.Builder.Services.AddSerilog(serilog => serilog.WriteTo.DebugTree());
            site.Builder.AddDebugTree();
            await site.RunAsync(app => app.MapGet("/throws", void () => throw new FormatException("bad order")));
            await site.Client.GetAsync("/throws");
            await site.App.StopAsync();
        }
        finally
        {
            Tree.Default.IsEnabled = true;
            Console.SetOut(console);
        }

        var lines = printed.ToString().Split('\n');
        Assert.Single(lines, line => line.Contains("FormatException: bad order"));
        Assert.Single(lines, line => line.Contains("Request starting"));
    }

    private static async Task RunAsync(Site site, string setUp, bool isSerilogFirst, Action<LoggerConfiguration> sinks)
    {
        if (!isSerilogFirst)
            site.Builder.AddDebugTree();
        AddSerilog(site.Builder, setUp, serilog => sinks(serilog.Enrich.WithProperty("Machine", "m1")));
        if (isSerilogFirst)
            site.Builder.AddDebugTree();

        await site.RunAsync(app =>
        {
            app.MapGet("/throws", void () => throw new FormatException());
            app.MapGet("/orders/{id}", (int id, HttpContext context) =>
            {
                using (context.Log().BeginScope("Order {Id}", id))
                using (Tree.Branch("load"))
                    context.Log().LogInformation("found");
            });
        });
    }

    private static void AddSerilog(WebApplicationBuilder builder, string setUp, Action<LoggerConfiguration> configure)
    {
        if (setUp == "provider")
        {
            var serilog = new LoggerConfiguration();
            configure(serilog);
            builder.Logging.AddSerilog(serilog.CreateLogger(), dispose: true);
        }
        else if (setUp == "UseSerilog")
        {
            builder.Host.UseSerilog((_, serilog) => configure(serilog));
        }
        else
        {
            builder.Services.AddSerilog(configure, writeToProviders: setUp == "writeToProviders");
        }

        if (setUp == "AddDebugTreeScopes")
            builder.Services.AddDebugTreeScopes();
    }

    private sealed class OtherSink : ILogEventSink
    {
        public ConcurrentQueue<LogEvent> Events { get; } = new();

        public void Emit(LogEvent logEvent) => Events.Enqueue(logEvent);
    }
}
