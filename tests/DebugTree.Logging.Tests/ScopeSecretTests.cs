using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Context;
using Serilog.Core;
using Serilog.Events;
using Serilog.Extensions.Logging;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace DebugTree.Tests;

// One of these sets Log.Logger.
[Collection(nameof(Alone))]
public sealed class ScopeSecretTests : IDisposable
{
    private const string Secret = "hunter2-xyzzy";

    private readonly TreeBuilder _tree = new();
    private readonly Collector _events = new();
    private readonly List<IDisposable> _owned = [];

    public static TheoryData<string> SerilogSetUps => ["sink alone", "exact scopes", "sub-logger", "static logger"];

    public static TheoryData<string> AllSetUps => ["provider", "sink alone", "exact scopes"];

    public void Dispose()
    {
        Log.CloseAndFlush();
        _owned.ForEach(owned => owned.Dispose());
    }

    [Theory]
    [MemberData(nameof(AllSetUps))]
    public void ASecretInAScopesTemplateIsMaskedAndFollowed(string setUp)
    {
        using (Logger(setUp).BeginScope("login {User} {Password}", "ann", Secret))
            _tree.AddLeaf($"hash of {Secret.Trim()}");

        Assert.Equal("login ann ***{hash of ***}", Shape.Of(_tree));
        AssertNoSecret();
    }

    [Theory]
    [MemberData(nameof(AllSetUps))]
    public void AScopeIsMaskedByShape(string setUp)
    {
        var logger = Logger(setUp);
        using (logger.BeginScope($"open Server=db;Password={Secret.Trim()}"))
        using (logger.BeginScope("get {Url}", $"https://ann:{Secret}@shop/"))
            logger.LogInformation("done");

        Assert.Equal("open Server=db;Password=***{get https://***@shop/{[INF] done}}", Shape.Of(_tree));
        AssertNoSecret();
    }

    [Theory]
    [MemberData(nameof(AllSetUps))]
    public void AnEventsPropertiesAreMaskedThoughItsMessageIsNot(string setUp)
    {
        Logger(setUp).LogInformation("sent {ApiKey} {Link}", Secret, $"/reset?code={Secret}");

        var leaf = Assert.Single(_tree.Snapshot());
        Assert.Contains(Secret, leaf.Label);
        Assert.Equal(["***", "/reset?code=***"], leaf.Properties.Take(2).Select(property => property.Value));
    }

    [Theory]
    [MemberData(nameof(SerilogSetUps))]
    public void AScopeWithNoEventShowsWhatTheEnrichersLeave(string setUp)
    {
        using (Logger(setUp).BeginScope("card {Pin} of {Holder} for {Order}", Secret, Secret, 7))
            _tree.AddLeaf("no event");

        Assert.Equal("card *** of [scrubbed] for 7{no event}", Shape.Of(_tree));
        Assert.Empty(_events.Events);
        AssertNoSecret();
    }

    [Theory]
    [MemberData(nameof(SerilogSetUps))]
    public void APushWithNoEventShowsWhatTheEnrichersLeave(string setUp)
    {
        Logger(setUp);
        using (LogContext.PushProperty("Holder", Secret))
            _tree.AddLeaf("no event");

        Assert.Equal("Holder=[scrubbed]{no event}", Shape.Of(_tree));
    }

    [Theory]
    [MemberData(nameof(SerilogSetUps))]
    public void AMemberThatAPolicyRemovesNeverShows(string setUp)
    {
        var logger = Logger(setUp);
        using (logger.BeginScope("member {@M}", new Member("ann", Secret)))
            _tree.AddLeaf("no event");
        using (logger.BeginScope("member {@M}", new Member("ann", Secret)))
            logger.LogInformation("an event");

        Assert.Equal("member { Name: \"ann\" }", _tree.Snapshot()[1].Label);
        AssertNoSecret();
    }

    [Fact]
    public void AnEnricherThatIsPushedAppliesToo()
    {
        using var log = new LoggerConfiguration().Enrich.FromLogContext().WriteTo.DebugTree(_tree).CreateLogger();
        using (LogContext.Push(new Scrubber()))
            log.Branch("card {Pin}", Secret).Dispose();

        Assert.Equal("card ***", _tree.PeekString());
    }

    private ILogger Logger(string setUp)
    {
        if (setUp == "provider")
            return Own(LoggerFactory.Create(logging => logging.AddDebugTree(o => o.Tree = _tree))).CreateLogger("Shop");

        var serilog = new LoggerConfiguration()
            .Destructure.ByTransforming<Member>(member => new { member.Name })
            .Enrich.FromLogContext()
            .WriteTo.Sink(_events);
        var log = Own(setUp switch
        {
            "sub-logger" => serilog.WriteTo.Logger(inner => inner.Enrich.With(new Scrubber()).WriteTo.DebugTree(_tree)).CreateLogger(),
            "static logger" => serilog.Enrich.With(new Scrubber()).WriteTo.Conditional(_ => true, to => to.DebugTree(_tree)).CreateLogger(),
            _ => serilog.Enrich.With(new Scrubber()).WriteTo.DebugTree(_tree).CreateLogger(),
        });
        if (setUp == "static logger")
            Log.Logger = log;

        ILoggerFactory factory = new SerilogLoggerFactory(log);
        return Own(setUp is "exact scopes" or "sub-logger" ? factory.WithDebugTreeScopes() : factory).CreateLogger("Shop");
    }

    private T Own<T>(T owned)
        where T : IDisposable
    {
        _owned.Add(owned);
        return owned;
    }

    private void AssertNoSecret() => Assert.All(
        Shape.Everything(_tree.Snapshot()),
        node => Assert.DoesNotContain(Secret, node.Label + string.Concat(node.Properties.Select(property => property.Value))));

    private sealed record Member(string Name, string Iban);

    private sealed class Scrubber : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
        {
            logEvent.RemovePropertyIfPresent("Pin");
            if (logEvent.Properties.ContainsKey("Holder"))
                logEvent.AddOrUpdateProperty(propertyFactory.CreateProperty("Holder", "[scrubbed]"));
        }
    }
}
