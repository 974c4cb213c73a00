using Microsoft.Extensions.Logging;
using Serilog.Core;
using Serilog.Events;

namespace DebugTree.Tests;

/// <summary>ILogger scopes, with the sink alone.</summary>
public class ScopeTests : ContextFixture
{
    [Fact]
    public void ABranchInsideTwoScopesIsBeneathThem()
    {
        using (Logger.BeginScope("Order {Id}", 7))
        using (Logger.BeginScope("Payment"))
        using (Builder.AddBranch("check card"))
            Logger.LogInformation("ok");

        Assert.Equal("Order 7{Payment{check card{[INF] ok}}}", Shape.Of(Builder));
    }

    [Fact]
    public void EqualScopesStayApartAndHaveNoDuration()
    {
        Builder.RecordTimings = true;
        for (var i = 0; i < 2; i++)
        {
            using var poll = Logger.BeginScope("Poll");
            Logger.LogInformation("nothing new");
        }

        PassSilence();

        Assert.Equal("""
            Poll
            └╼ [INF] nothing new
            Poll
            └╼ [INF] nothing new
            """, Builder.PeekString());
    }

    [Fact]
    public void AScopeStaysOpenThroughSilenceUntilItIsDisposed()
    {
        using (Logger.BeginScope("Import"))
        {
            Logger.LogInformation("started");
            PassSilence();
            Assert.True(Builder.Snapshot()[0].IsOpen);
        }

        Time.Advance(TimeSpan.FromMilliseconds(200));
        Assert.False(Builder.Snapshot()[0].IsOpen);
    }

    [Fact]
    public void APushAroundTheFirstScopeIsAboveItAndOneInsideBeneath()
    {
        using (Push("Batch", 1))
        using (Logger.BeginScope("Order"))
        using (Push("Step", "pay"))
            Logger.LogInformation("paid");

        Assert.Equal("Batch=1{Order{Step=pay{[INF] paid}}}", Shape.Of(Builder));
    }

    [Fact]
    public void APushAndAnInnerScopeShareALineUntilOneOutlastsTheOther()
    {
        using (Logger.BeginScope("Job"))
        using (Push("OrderId", 7))
        {
            using (Logger.BeginScope("Payment"))
                Logger.LogInformation("paid");
            Assert.Equal("Job{Payment, OrderId=7{[INF] paid}}", Shape.Of(Builder));
            Logger.LogInformation("shipped");
        }

        Assert.Equal("Job{OrderId=7{Payment{[INF] paid},[INF] shipped}}", Shape.Of(Builder));
    }

    [Fact]
    public void ADictionaryIsABranchAndAMessagesOwnScopeChangesNothing()
    {
        using (Logger.BeginScope(new Dictionary<string, object> { ["OrderId"] = 7, ["Password"] = "hunter2" }))
        using (Logger.BeginScope("User {Name}", "ann"))
        {
            Logger.LogInformation("met {Name}", "bob");
            Logger.LogInformation("granted {Scope}", "read");
        }

        Assert.Equal("OrderId=7, Password=***{User ann{[INF] met bob,[INF] granted read}}", Shape.Of(Builder));
    }

    [Fact]
    public void WhatAnEnricherScrubsFromEventsIsMaskedInTheLabel()
    {
        Start(serilog => serilog.Enrich.With(new Scrubber()));
        using (Logger.BeginScope("mail ann@example.com"))
        using (Logger.BeginScope("to {Address}", "ann@example.com"))
            Logger.LogInformation("sent");

        Assert.Equal("***{to [scrubbed]{[INF] sent}}", Shape.Of(Builder));
    }

    [Fact]
    public void EveryEventIsUnderExactlyWhatIsOpenAroundIt()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var expected = new List<string>();
            RunRandomProgram(new Random(seed), [], expected);
            var actual = Builder.Snapshot().SelectMany(root => PathsOfEvents(root, [])).ToList();
            var labels = Shape.Everything(Builder.Snapshot()).Where(node => node.Level is null)
                .SelectMany(node => node.Label.Split(", ")).ToList();

            Assert.Equal(expected, actual);
            Assert.Equal(labels.Distinct(), labels);
            Builder.Clear();
        }
    }

    private static IEnumerable<string> PathsOfEvents(TreeNode node, string[] above) => node.Level is null
        ? node.Children.SelectMany(child => PathsOfEvents(child, [.. above, .. node.Label.Split(", ")]))
        : [string.Join(" ", above.Order())];

    private void RunRandomProgram(Random random, string[] open, List<string> paths)
    {
        for (var steps = random.Next(1, 4); steps > 0; steps--)
        {
            var id = random.Next();
            var kind = open.Length < 5 ? random.Next(5) : 4;
            if (kind == 4)
            {
                Logger.LogInformation("event");
                paths.Add(string.Join(" ", open.Order()));
                continue;
            }

            var label = kind is 0 or 1 ? $"P{open.Length}={id}" : $"S{id}";
            using var scope = kind switch
            {
                0 or 1 => Push($"P{open.Length}", id),
                2 => Logger.BeginScope(label),
                _ => Builder.AddBranch(label),
            };
            RunRandomProgram(random, [.. open, label], paths);
        }
    }

    private sealed class Scrubber : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
        {
            string[] scopes = ["mail [scrubbed]", "to [scrubbed]"];
            logEvent.AddOrUpdateProperty(propertyFactory.CreateProperty("Scope", scopes));
            logEvent.AddOrUpdateProperty(propertyFactory.CreateProperty("Address", "[scrubbed]"));
        }
    }
}
