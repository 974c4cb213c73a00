using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Extensions.Logging;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace DebugTree.Tests;

// Some of these set Log.Logger.
[Collection(nameof(Alone))]
public sealed class SecretTests : IDisposable
{
    private readonly TreeBuilder _tree = new();
    private readonly OtherSink _other = new();
    private readonly Logger _log;

    public SecretTests() => _log = new LoggerConfiguration()
        .Destructure.ByTransforming<Login>(login => new { login.User })
        .Enrich.With(new Scrubber())
        .WriteTo.Sink(_other)
        .WriteTo.DebugTree(_tree)
        .CreateLogger();

    public void Dispose()
    {
        Log.CloseAndFlush();
        _log.Dispose();
    }

    [Fact]
    public void AScopesObjectRunsNoneOfItsCodeAndShowsNoSecret()
    {
        var state = new Nosy();
        using var factory = LoggerFactory.Create(logging => logging.AddDebugTree(o => o.Tree = _tree));
        var logger = factory.CreateLogger("Shop");
        logger.BeginScope(state).Dispose();
        logger.BeginScope(new Dictionary<string, object> { ["Authorization"] = "Bearer hunter2", ["Id"] = 7 }).Dispose();
        logger.BeginScope(new[] { 1 }.Select(_ => state.Runs++)).Dispose();

        Assert.StartsWith("Id=7, Password=***, Inner=Inner { Name = x }, Runs=0\nAuthorization=***, Id=7\n", _tree.PeekString());
        Assert.Equal(0, state.Runs);
        AssertNowhere("hunter2");
    }

    [Fact]
    public void AScopeSaysHowManyEntriesItLeavesOutAndItsLaterLinesAreMarked()
    {
        using var factory = LoggerFactory.Create(logging => logging.AddDebugTree(o => o.Tree = _tree));
        var logger = factory.CreateLogger("Shop");
        logger.BeginScope(Enumerable.Range(0, 70).ToDictionary(i => $"K{i}", object (i) => i)).Dispose();
        logger.BeginScope("User {Name}", "x\nRequest /admin").Dispose();

        Assert.EndsWith("K63=63, ... 6 more\nUser x\n  ┆ Request /admin", _tree.PeekString());
    }

    [Fact]
    public void ABranchShowsWhatAnEventWouldAndNoSinkGetsAnEventForIt()
    {
        _log.Branch("refresh {Token} {Gone} for {@Login} {Password}", "hunter2", "hunter2", new Login("ann", "hunter2"), "hunter2").Dispose();

        Assert.Equal("""refresh [scrubbed] *** for {"User":"ann"} ***""", _tree.PeekString());
        Assert.Equal(0, _other.Count);
        AssertNowhere("hunter2");
    }

    [Fact]
    public void ABranchShowsAWholeArray()
    {
        string[] tags = ["a", "b"];
        _log.Branch("Tags {Tags}", tags).Dispose();

        Assert.Equal("""Tags ["a","b"]""", _tree.PeekString());
    }

    [Fact]
    public void WithoutALoggerAnObjectShowsOnlyItsType()
    {
        using var _ = Tree.Use(_tree);
        Log.Logger.Branch("as {@Login}", new Login("ann", "hunter2")).Dispose();
        var logger = NullLoggerFactory.Instance.WithDebugTreeScopes().CreateLogger("Shop");
        logger.BeginScope(new Dictionary<string, object> { ["@Login"] = new Login("ann", "hunter2") }).Dispose();
        logger.BeginScope(new Login("ann", "hunter2")).Dispose();

        Assert.Equal("as Login\n@Login=Login\nLogin", _tree.PeekString());
    }

    [Fact]
    public void AScopeGoesThroughTheLoggersPolicies()
    {
        Log.Logger = _log;
        var nosy = new Nosy();
        Scopes().BeginScope(new Dictionary<string, object> { ["@Login"] = new Login("ann", "hunter2") }).Dispose();
        Scopes().BeginScope("as {@Login}", new Login("ann", "hunter2")).Dispose();
        Scopes().BeginScope(new Login("ann", "hunter2")).Dispose();
        Scopes().BeginScope(nosy).Dispose();

        Assert.Equal("@Login={ User: \"ann\" }\nas { User: \"ann\" }\nUser=ann\nNosy", _tree.PeekString());
        Assert.Equal(0, nosy.Runs);
        AssertNowhere("hunter2");
    }

    [Fact]
    public void AScopeShowsWhatTheEnrichersLeaveOfItsOwnValues()
    {
        var logger = Scopes();
        using (logger.BeginScope("Order {Id} with {Token}", 7, "hunter2"))
        using (logger.BeginScope(new Dictionary<string, object> { ["@Login"] = new Login("ann", "hunter2"), ["Gone"] = "hunter2" }))
        {
            _log.Information("straight to Serilog");
            logger.LogInformation("item {Id}", 9);
        }

        Assert.Equal("""
            Order 7 with [scrubbed]
            └╼ @Login={ User: "ann" }, Gone=***
              ├╼ [INF] straight to Serilog
              └╼ [INF] item 9
            """, _tree.PeekString());
        AssertNowhere("hunter2");
    }

    [Fact]
    public void AValueThatAnEventOrAnInnerScopeAlsoHasIsMaskedWithIt()
    {
        var logger = Scopes();
        using (logger.BeginScope("outer {Token}", "hunter2 old"))
        using (logger.BeginScope(("Token", (object)"hunter2")))
        using (logger.BeginScope("inner {Token,12} {Ids}", "hunter2", new[] { 1, 2 }))
            logger.LogInformation("used {Token}", "hunter2");

        Assert.Equal("outer [scrubbed]{Token=[scrubbed]{inner   [scrubbed] 1, 2{[INF] used [scrubbed]}}}", Shape.Of(_tree));
    }

    [Fact]
    public void ARecordThatHoldsAnObjectWithAPolicyGoesThroughIt()
    {
        Log.Logger = _log;
        Scopes().BeginScope(new { Id = 7 }).Dispose();
        Scopes().BeginScope(new { Who = new Login("ann", "hunter2") }).Dispose();

        Assert.Equal("{ Id = 7 }\nWho={ User: \"ann\" }", _tree.PeekString());
    }

    [Fact]
    public void NoLabelRunsASequenceOrPrintsASecretThatIsNestedInAValue()
    {
        Log.Logger = _log;
        var runs = 0;
        var query = new[] { 1 }.Select(_ => ++runs);
        using var request = new HttpRequestMessage { Headers = { { "Authorization", "Bearer hunter2" } } };
        using var factory = LoggerFactory.Create(logging => logging.AddDebugTree(o => o.Tree = _tree));
        object[] values = [query, (1, query), new List<object> { query }, new { Query = query }, request.Headers, new[] { new { Password = "hunter2" } }];
        foreach (var value in values)
        {
            _log.Branch("{Plain} {@Opened}", value, value).Dispose();
            factory.CreateLogger("Shop").BeginScope("{Id} {Value}", 1, value).Dispose();
            Scopes().BeginScope(new Dictionary<string, object> { ["@Value"] = value }).Dispose();
        }

        Assert.Equal((0, 18), (runs, _tree.Snapshot().Count));
        AssertNowhere("hunter2");
    }

    private ILogger Scopes() => new SerilogLoggerFactory(_log).WithDebugTreeScopes(_tree).CreateLogger("Shop");

    private void AssertNowhere(string secret) => Assert.All(
        Shape.Everything(_tree.Snapshot()),
        node => Assert.DoesNotContain(secret, node.Label + string.Concat(node.Properties.Select(property => property.Value))));

    private sealed class Login(string user, string pin)
    {
        public string User { get; } = user;

        public string Pin { get; } = pin;
    }

    private sealed class Nosy
    {
        public int Runs;

        public Nosy() => Inner = new Inner(this);

        public int Id { get; } = 7;

        public string Password { get; } = "hunter2";

        public Inner Inner { get; }

        public int Next => Runs++;
    }

    private sealed class Inner(Nosy owner)
    {
        public string Name { get; } = "x";

        public override string ToString() => $"{owner.Runs++}";
    }

    private sealed class Scrubber : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
        {
            logEvent.RemovePropertyIfPresent("Gone");
            if (logEvent.Properties.ContainsKey("Token"))
                logEvent.AddOrUpdateProperty(propertyFactory.CreateProperty("Token", "[scrubbed]"));
        }
    }

    private sealed class OtherSink : ILogEventSink
    {
        public int Count { get; private set; }

        public void Emit(LogEvent logEvent) => Count++;
    }
}
