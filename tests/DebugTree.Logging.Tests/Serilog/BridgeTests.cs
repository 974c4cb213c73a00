using DebugTree.Adapters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Extensions.Logging;

namespace DebugTree.Tests;

// These set Log.Logger.
[Collection(nameof(Alone))]
public sealed class BridgeTests : IDisposable
{
    private readonly TreeBuilder _tree = new();
    private readonly Collector _other = new();

    public static TheoryData<string> Wrappers => ["none", "Logger", "Async", "Conditional", "Logger in Async", "as a sink"];

    public void Dispose() => Log.CloseAndFlush();

    [Theory]
    [MemberData(nameof(Wrappers))]
    public void WhatIsMutedReachesOnlyTheOtherSinks(string wrapper)
    {
        using (var services = new ServiceCollection().AddSerilog(serilog => Configure(serilog, wrapper)).BuildServiceProvider())
        {
            var bridge = Connect(services.GetRequiredService<ILoggerFactory>(), services);
            var logger = bridge.Factory.CreateLogger("Shop");
            Assert.Same(_tree, bridge.Tree);

            IDisposable muted;
            using (new SinkSuppression())
                muted = logger.BeginScope("muted");
            using (muted)
            using (logger.BeginScope("shown"))
            {
                using (new SinkSuppression())
                    logger.LogInformation("boilerplate");
                logger.LogInformation("news");
            }
        }

        Assert.Equal("shown{[INF] news}", Shape.Of(_tree));
        Assert.Equal(["boilerplate", "news"], _other.Events.Select(each => each.RenderMessage()));
        Assert.All(_other.Events, each => Assert.Equal("""["muted", "shown"]""", each.Properties["Scope"].ToString()));
    }

    [Theory]
    [MemberData(nameof(Wrappers))]
    public void ABranchAndAHandMadeFactoryFindTheTreeBehindAWrapper(string wrapper)
    {
        using (var log = Configure(new LoggerConfiguration(), wrapper).CreateLogger())
        using (var factory = new SerilogLoggerFactory(log).WithDebugTreeScopes())
        using (log.ForContext("Other", 1).Branch("Order {Id}", 7))
        using (factory.CreateLogger("Shop").BeginScope("Payment"))
            log.Information("paid");

        Assert.Equal("Order 7{Payment{[INF] paid}}", Shape.Of(_tree));
        Assert.Single(_other.Events);
    }

    [Fact]
    public void AFactoryIsWrappedOnce()
    {
        using var services = new ServiceCollection()
            .AddSerilog(serilog => serilog.WriteTo.DebugTree(_tree))
            .AddDebugTreeScopes()
            .BuildServiceProvider();
        var factory = services.GetRequiredService<ILoggerFactory>();

        Assert.True(SerilogAdapter<ILoggerFactory>.IsSerilogFactory(factory));
        Assert.Same(factory, Connect(factory, services).Factory);
    }

    [Fact]
    public void AnotherLoggerWithTheSinkIsNotTakenForTheFactorys()
    {
        Log.Logger = new LoggerConfiguration().WriteTo.DebugTree(_tree).CreateLogger();
        using var services = new ServiceCollection()
            .AddSerilog(serilog => serilog.Enrich.WithTreePosition().WriteTo.Sink(new Complainer(Log.Logger)), preserveStaticLogger: true)
            .BuildServiceProvider();
        var factory = services.GetRequiredService<ILoggerFactory>();

        Assert.True(SerilogAdapter<ILoggerFactory>.IsSerilogFactory(factory));
        Assert.Null(Connect(factory, services));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OnlyABootstrapLoggersFinalPipelineCounts(bool hasSink)
    {
        var early = new TreeBuilder();
        Log.Logger = new LoggerConfiguration().WriteTo.DebugTree(early).CreateBootstrapLogger();
        var child = Log.ForContext("Other", 1);
        child.Branch("before").Dispose();
        using var services = new ServiceCollection()
            .AddSerilog(serilog => Configure(serilog, hasSink ? "Logger" : "no sink"))
            .BuildServiceProvider();

        var bridge = Connect(services.GetRequiredService<ILoggerFactory>(), services);
        using (Tree.Use(new TreeBuilder()))
            child.Branch("after").Dispose();

        Assert.Equal(hasSink, bridge is not null);
        Assert.Equal("before", Shape.Of(early));
        Assert.Equal(hasSink ? "after" : "", Shape.Of(_tree));
    }

    [Fact]
    public void TheSinkIsFoundWhereSerilogIsAProviderOfTheStockFactory()
    {
        using var log = new LoggerConfiguration().WriteTo.DebugTree(_tree).CreateLogger();
        using var services = new ServiceCollection().AddLogging(logging => logging.AddSerilog(log)).BuildServiceProvider();
        var factory = services.GetRequiredService<ILoggerFactory>();

        var logger = Connect(factory, services).Factory.CreateLogger("Shop");
        using (logger.BeginScope("job"))
            logger.LogInformation("done");

        Assert.False(SerilogAdapter<ILoggerFactory>.IsSerilogFactory(factory));
        Assert.Equal("job{[INF] done}", Shape.Of(_tree));
    }

    private static SerilogAdapter<ILoggerFactory>.Connection Connect(ILoggerFactory factory, IServiceProvider services) =>
        SerilogAdapter<ILoggerFactory>.Current.Connect(factory, services, showsEmptyScopes: null);

    private LoggerConfiguration Configure(LoggerConfiguration serilog, string wrapper)
    {
        var to = serilog.WriteTo.Sink(_other).WriteTo;
        if (wrapper.Contains("Async"))
            serilog.Enrich.WithTreePosition();

        return wrapper switch
        {
            "none" => to.DebugTree(_tree),
            "Logger" => to.Logger(inner => inner.WriteTo.DebugTree(_tree)),
            "Async" => to.Async(inner => inner.DebugTree(_tree)),
            "Conditional" => to.Conditional(_ => true, inner => inner.DebugTree(_tree)),
            "Logger in Async" => to.Async(inner => inner.Logger(sub => sub.WriteTo.DebugTree(_tree))),
            "as a sink" => to.Sink(new LoggerConfiguration().WriteTo.DebugTree(_tree).CreateLogger()),
            _ => serilog,
        };
    }

    private sealed class Complainer(Serilog.ILogger troubles) : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => troubles.Warning("could not send");
    }
}
