using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Extensions.Logging;

namespace DebugTree.Tests;

public class SinkTests
{
    private readonly FakeTimeProvider _time = new();
    private readonly TreeBuilder _tree;

    public SinkTests() => _tree = new TreeBuilder { TimeProvider = _time };

    [Fact]
    public void EventsAndTemplateBranchesLandInTheSinksTree()
    {
        using var log = new LoggerConfiguration().WriteTo.DebugTree(tree: _tree).CreateLogger();
        using (log.ForContext("Other", 1).Branch("Order {Id} for {Name}", 7, "Ann"))
        using (_tree.AddBranch("branch"))
            log.Error(new IOException("no"), "{Count} items {@Box}", 2, new { Size = 1.5 });

        var root = Assert.Single(_tree.Snapshot());

        Assert.Equal("""
            Order 7 for Ann
            └╼ branch
              └╼ [ERR] 2 items {"Size":1.5}
                └╼ System.IO.IOException: no
            """, _tree.PeekString());
        Assert.Equal([new("Id", 7), new("Name", "Ann")], root.Properties);
        Assert.Contains(new("Count", 2), root.Children[0].Children[0].Properties);
        Assert.True(root.HasFailure);
    }

    [Fact]
    public void ATemplateBranchWorksBeforeSerilogIsConfigured()
    {
        using (Tree.Use(_tree))
            Logger.None.Branch("Order {Id}", 7).Dispose();

        Assert.Equal("Order 7", _tree.PeekString());
    }

    [Fact]
    public void ScopesNestWithTheSinkAlone()
    {
        var logger = Bridged(out var factory);
        using (factory)
        {
            using (logger.BeginScope("Order {Id}", 7))
            {
                logger.LogInformation("a");
                using (logger.BeginScope(new Dictionary<string, string> { ["Try"] = "2" }))
                    logger.LogInformation("b");
                logger.LogInformation("c");
            }

            logger.LogInformation("d");
            using (logger.BeginScope("Order {Id}", 7))
                logger.LogInformation("e");
        }

        Assert.Equal("Order 7{[INF] a,Try=2{[INF] b},[INF] c},[INF] d,Order 7{[INF] e}", Shape.Of(_tree));
        Assert.DoesNotContain(Shape.Everything(_tree.Snapshot()), node => node.IsOpen);
    }

    [Fact]
    public void AMessagesOwnScopeOrRequestIdNeitherEndsNorAddsAScope()
    {
        string[] granted = ["read", "write"];
        var logger = Bridged(out var factory);
        using (factory)
        using (logger.BeginScope("login"))
        {
            logger.LogInformation("a");
            logger.LogInformation("{Scope}", "read");
            logger.LogInformation("{Count} of {Scope}", 2, granted);
            logger.LogInformation("{RequestId}", "L-42");
        }

        Assert.Equal("""login{[INF] a,[INF] read,[INF] 2 of ["read","write"],[INF] L-42}""", Shape.Of(_tree));
    }

    [Fact]
    public async Task InferredScopesOfConcurrentFlowsStayApartAndEndWhenIdle()
    {
        var logger = Bridged(out var factory);
        using var _ = factory;
        var go = new Gate();
        async Task Flow(string name)
        {
            using var scope = logger.BeginScope(name);
            logger.LogInformation("1");
            await go.Opened;
            logger.LogInformation("2");
        }

        var flows = Task.WhenAll(Flow("A"), Flow("B"));
        logger.LogInformation("outside");
        go.Open();
        await flows;
        Assert.True(_tree.Snapshot()[0].IsOpen);
        _time.Advance(TimeSpan.FromSeconds(2));

        Assert.Equal("A{[INF] 1,[INF] 2},B{[INF] 1,[INF] 2},[INF] outside", Shape.Of(_tree));
        Assert.DoesNotContain(_tree.Snapshot(), node => node.IsOpen);
    }

    [Fact]
    public void ExactScopesHaveTheirBeginEndAndTimingAndAreNotDouble()
    {
        _tree.RecordTimings = true;
        Bridged(out var inner);
        using var factory = inner.WithDebugTreeScopes(_tree);
        var logger = factory.CreateLogger("Shop");
        for (var i = 0; i < 2; i++)
        {
            using var scope = logger.BeginScope("same");
            using (_tree.AddBranch("branch"))
                logger.LogInformation("event");
            _time.Advance(TimeSpan.FromSeconds(1));
        }

        Assert.Equal("same{branch{[INF] event}},same{branch{[INF] event}}", Shape.Of(_tree));
        Assert.All(_tree.Snapshot(), node => Assert.Equal(TimeSpan.FromSeconds(1), node.Duration));
    }

    [Fact]
    public async Task BehindAnAsyncWrapperTheEnricherCarriesThePosition()
    {
        using (var log = new LoggerConfiguration().Enrich.WithTreePosition(_tree).WriteTo.Async(to => to.DebugTree(tree: _tree)).CreateLogger())
        {
            await Task.WhenAll(Enumerable.Range(0, 20).Select(n => Task.Run(() =>
            {
                using var _ = log.Branch("{N}", n);
                for (var i = 0; i < 20; i++)
                    log.Information("{N}", n);
            })));
        }

        Assert.Equal(20, _tree.Snapshot().Count);
        Assert.All(_tree.Snapshot(), root => Assert.Equal(Enumerable.Repeat($"[INF] {root.Label}", 20), root.Children.Select(child => child.Label)));
    }

    [Fact]
    public void WithoutTheEnricherAnAsyncEventIsNeverFiledUnderAWrongBranch()
    {
        Logger log;
        using (_tree.AddBranch("start-up"))
            log = new LoggerConfiguration().WriteTo.Async(to => to.DebugTree(tree: _tree)).CreateLogger();
        using (log)
        using (_tree.AddBranch("request"))
            log.Information("event");

        Assert.Equal("start-up,request,[INF] event", Shape.Of(_tree));
    }

    [Fact]
    public void ASyncEventInTheBranchOfConfigurationStaysThere()
    {
        using var branch = _tree.AddBranch("main");
        using var log = new LoggerConfiguration().WriteTo.DebugTree(tree: _tree).CreateLogger();
        var thread = new Thread(() => log.Information("event"));
        thread.Start();
        thread.Join();

        Assert.Equal("main{[INF] event}", Shape.Of(_tree));
    }

    [Fact]
    public void LevelsSwitchesAndTemplatesAreHonoured()
    {
        var (other, level) = (new TreeBuilder(), new LoggingLevelSwitch(LogEventLevel.Error));
        using var log = new LoggerConfiguration()
            .WriteTo.DebugTree(tree: _tree, restrictedToMinimumLevel: LogEventLevel.Warning, outputTemplate: "{{{Level:w4}}} {Message}{NewLine}{Exception}")
            .WriteTo.DebugTree(tree: other, levelSwitch: level)
            .CreateLogger();

        log.Warning(new IOException("no"), "{Name}", "a");
        level.MinimumLevel = LogEventLevel.Information;
        log.Information("b");

        Assert.Equal(("{warn} \"a\"\n└╼ System.IO.IOException: no", "[INF] b"), (_tree.PeekString(), other.PeekString()));
    }

    [Fact]
    public void ItIsConfigurableFromJson()
    {
        var json = """
            { "Serilog": { "Using": ["DebugTree.Serilog"], "Enrich": ["WithTreePosition"], "WriteTo": [{ "Name": "DebugTree", "Args": {
              "outputTemplate": "> {Message}", "restrictedToMinimumLevel": "Warning", "stream": { "MaxWait": "00:00:02" } } }] } }
            """u8;
        var settings = new ConfigurationBuilder().AddJsonStream(new MemoryStream(json.ToArray())).Build();
        using var log = new LoggerConfiguration().ReadFrom.Configuration(settings).CreateLogger();
        using var _ = Tree.Use(_tree);

        log.Information("quiet");
        log.Warning("loud");

        Assert.Equal("> loud", _tree.PeekString());
    }

    [Fact]
    public void ClosingTheLoggerDrainsOpenBranches()
    {
        var writer = new StringWriter { NewLine = "\n" };
        using (var log = new LoggerConfiguration().WriteTo.DebugTree(tree: _tree, writer: writer).CreateLogger())
        {
            log.Branch("never closed");
            log.Information("last words");
        }

        Assert.Equal("never closed\n└╼ [INF] last words\n", writer.ToString());
    }

    private Microsoft.Extensions.Logging.ILogger Bridged(out ILoggerFactory factory)
    {
        factory = new SerilogLoggerFactory(new LoggerConfiguration().WriteTo.DebugTree(tree: _tree).CreateLogger(), dispose: true);
        return factory.CreateLogger("Shop");
    }
}
