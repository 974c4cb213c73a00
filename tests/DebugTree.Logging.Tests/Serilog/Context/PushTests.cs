using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Context;
using Serilog.Core;
using Serilog.Events;
using Serilog.Extensions.Logging;

namespace DebugTree.Tests;

public class PushTests : ContextFixture
{
    [Fact]
    public async Task ConcurrentOrdersGetATreeEach()
    {
        var go = new Gate();
        async Task Ship(int id)
        {
            using var order = Push("OrderId", id);
            Log.Information("received");
            await go.Opened;
            using (Push("Step", "pay"))
                Log.Information("paid");
            Log.Information("shipped");
        }

        var orders = Task.WhenAll(Ship(7), Ship(8));
        go.Open();
        await orders;

        Assert.Equal("""
            OrderId=7
            ├╼ [INF] received
            ├╼ Step=pay
            │ └╼ [INF] paid
            └╼ [INF] shipped
            OrderId=8
            ├╼ [INF] received
            ├╼ Step=pay
            │ └╼ [INF] paid
            └╼ [INF] shipped
            """, Builder.PeekString());
    }

    [Fact]
    public void PushesWithNoEventBetweenThemShareALine()
    {
        using (Push("Tenant", "acme"))
        using (Push("User", "ann"))
        using (Push("OrderId", 7))
            Log.Information("paid");

        Assert.Equal("""
            Tenant=acme, User=ann, OrderId=7
            └╼ [INF] paid
            """, Builder.PeekString());
        Assert.Equal(["Tenant", "User", "OrderId"], Builder.Snapshot()[0].Properties.Select(property => property.Key));
    }

    [Fact]
    public void APushThatOutlastsTheOneAfterItGetsALineOfItsOwn()
    {
        using (Push("OrderId", 7))
        {
            for (var item = 1; item <= 2; item++)
            {
                using (Push("Item", item))
                    Log.Information("picked");
            }
        }

        Assert.Equal("OrderId=7{Item=1{[INF] picked},Item=2{[INF] picked}}", Shape.Of(Builder));
    }

    [Fact]
    public void BranchesAndLeavesNestInPushesAndPushesInThem()
    {
        using (Push("OrderId", 7))
        {
            Builder.AddLeaf("first");
            using (Builder.AddBranch("pay"))
            {
                using (Push("Try", 1))
                    Builder.AddLeaf($"card {1}");
                Log.Information("paid");
            }

            using (Log.Branch("Ship {Id}", 7))
                Log.Information("sent");
        }

        Builder.AddLeaf("after");

        Assert.Equal("OrderId=7{first,pay{Try=1{card 1},[INF] paid},Ship 7{[INF] sent}},after", Shape.Of(Builder));
        Assert.Equal(0, Builder.Depth);
        Assert.DoesNotContain(Shape.Everything(Builder.Snapshot()), node => node.IsOpen);
    }

    [Fact]
    public async Task APushIsOneBranchWhicheverFlowLogsFirst()
    {
        using (Push("OrderId", 7))
        {
            await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Task.Run(() => Log.Information("step"))));
            Log.Information("done");
        }

        Assert.Equal(21, Assert.Single(Builder.Snapshot()).Children.Count);
    }

    [Fact]
    public void APushEndsInSilenceAndContinuesIfThatWasTooEarly()
    {
        var written = new StringWriter { NewLine = "\n" };
        using var stream = Builder.StreamTo(written);
        using (Push("OrderId", 7))
        {
            Log.Information("waiting");
            PassSilence();
            Log.Information("one");
            Log.Information("two");
        }

        Log.Information("after");

        Assert.Equal("""
            OrderId=7
            └╼ [INF] waiting
            OrderId=7 (continued)
            ├╼ [INF] one
            └╼ [INF] two
            [INF] after

            """, written.ToString());
    }

    [Fact]
    public void APushThatFailsAfterAWaitIsKeptWithItsEarlierEvents()
    {
        var written = new StringWriter { NewLine = "\n" };
        using (Builder.StreamTo(written, new StreamOptions { Keep = Keep.Failed }))
        {
            foreach (var level in new[] { LogEventLevel.Information, LogEventLevel.Error })
            {
                using var _ = Push("Outcome", level);
                Log.Information("calling");
                PassSilence();
                using (Push("Step", "pay"))
                    Log.Write(level, "answered");
                PassSilence();
            }
        }

        Assert.Equal("""
            Outcome=Error
            └╼ [INF] calling
            Outcome=Error (continued)
            └╼ Step=pay
              └╼ [ERR] answered

            """, written.ToString());
    }

    [Fact]
    public void APushedSecretIsFollowedIntoAllBeneathIt()
    {
        var secret = "S3cr3t-pushed";
        using (Push("Password", secret))
        {
            Builder.AddLeaf($"first {secret}");
            using (Push("Input", secret))
                Log.Information("hashing");
            using (Logger.BeginScope("hash {Input}", secret))
                Log.Information("hashing");
            using (Log.Branch("check {Input}", secret))
                Builder.AddLeaf($"last {secret}");
        }

        Assert.Equal(
            "Password=***{first ***,Input=***{[INF] hashing},hash ***{[INF] hashing},check ***{last ***}}",
            Shape.Of(Builder));
    }

    [Fact]
    public void ALabelStaysMaskedWhenItTradesPlacesWithAnother()
    {
        _ = Log;
        using (Logger.BeginScope("request"))
        using (Push("Step", "pay"))
        {
            using (Logger.BeginScope("GET {Url}", "/reset?token=planted"))
                Log.Information("inside");
            Log.Information("after");
        }

        Assert.Equal("request{Step=pay{GET /reset?token=***{[INF] inside},[INF] after}}", Shape.Of(Builder));
    }

    [Fact]
    public void AnEventsOwnValueOfTheSameNameMasksNothingAndNorDoBytes()
    {
        using (Push("Name", "import"))
        using (Push("Hash", new byte[] { 1, 171 }))
            Log.Information("Reading {Name}", "a.csv");

        Assert.StartsWith("Name=import, Hash=", Shape.Of(Builder));
        Assert.DoesNotContain("***", Shape.Of(Builder));
    }

    [Fact]
    public void SilenceDoesNotEndAPushWhileABranchInItIsOpen()
    {
        using var order = Push("OrderId", 7);
        using (Builder.AddBranch("slow"))
        {
            PassSilence();
            Assert.True(Builder.Snapshot()[0].IsOpen);
        }

        PassSilence();
        Assert.False(Builder.Snapshot()[0].IsOpen);
    }

    [Fact]
    public void ANewRootAndDetachedWorkAreOutsideAPush()
    {
        using (Push("App", "shop"))
        {
            using (Builder.Detach())
                Log.Information("detached");
            using (Builder.AddBranch("request", default, BranchOptions.NewRoot))
                Log.Information("served");
        }

        Assert.Equal("[INF] detached,request{[INF] served}", Shape.Of(Builder));
    }

    [Fact]
    public void APushThatOutlivesItsBranchIsNoLongerInIt()
    {
        IDisposable push;
        using (Builder.AddBranch("begin"))
        {
            push = Push("OrderId", 7);
            Log.Information("inside");
        }

        using (push)
            Log.Information("outside");

        Assert.Equal("begin{OrderId=7{[INF] inside}},OrderId=7{[INF] outside}", Shape.Of(Builder));
    }

    [Fact]
    public void WhatIsPushedBeforeTheLoggerIsMadeOrIsExcludedGetsNoBranch()
    {
        using var app = LogContext.PushProperty("App", "shop");
        Start(_ => { }, "User");
        using (Push("User", "ann"))
        using (Push("OrderId", 7))
            Log.Information("paid");

        Assert.Equal("OrderId=7{[INF] paid}", Shape.Of(Builder));
        Assert.Contains(new("User", "ann"), Builder.Snapshot()[0].Children[0].Properties);
    }

    [Fact]
    public void AStarExcludesEveryPush()
    {
        Start(_ => { }, "*");
        using (Logger.BeginScope("Order"))
        using (Push("User", "ann"))
            Log.Information("paid");

        Assert.Equal("Order{[INF] paid}", Shape.Of(Builder));
    }

    [Fact]
    public void APushNestsWithExactScopesInItsTrueOrder()
    {
        var logger = new SerilogLoggerFactory(Log).WithDebugTreeScopes().CreateLogger("Shop");
        using (logger.BeginScope("Order"))
        using (Push("Step", "pay"))
        using (logger.BeginScope("Card"))
            logger.LogInformation("paid");

        Assert.Equal("Order{Step=pay{Card{[INF] paid}}}", Shape.Of(Builder));
    }

    [Fact]
    public void APushShowsNoSecretAndNoMoreThanItsEvents()
    {
        Start(serilog => serilog.Destructure.ByTransforming<Login>(login => new { login.User }).Enrich.With(new Scrubber()));
        using (Push("Password", "hunter2"))
        using (Push("Card", "hunter2"))
        using (Push("Gone", "hunter2"))
        using (Push("Login", new Login("ann", "hunter2"), destructure: true))
            Log.Information("signed in");

        var root = Assert.Single(Builder.Snapshot());
        Assert.Equal("""Password=***, Card=[scrubbed], Login={ User: "ann" }""", root.Label);
        Assert.DoesNotContain("hunter2", string.Concat(root.Properties.Select(property => property.Value)));
    }

    [Fact]
    public void ANearerValueOfTheSameNameNeverBecomesTheLabel()
    {
        using (Push("Id", 7))
        using (Push("Step", "outer"))
        using (Push("Step", "inner"))
        using (Push("User", "ann"))
        {
            Log.ForContext("User", "bob").Information("item {Id}", 9);
            Assert.Equal("Id=7, Step=outer, Step=inner, User=***", Builder.Snapshot()[0].Label);
            Log.Information("done");
        }

        Assert.Equal("Id=7, Step=outer, Step=inner, User=ann", Builder.Snapshot()[0].Label);
    }

    [Fact]
    public void ALeafRunsNoPushedSequence()
    {
        var runs = 0;
        using (Push("Items", Enumerable.Range(0, 3).Select(_ => runs++)))
            Builder.AddLeaf("leaf");

        Assert.StartsWith("Items=", Builder.PeekString());
        Assert.Equal(0, runs);
    }

    [Fact]
    public void PushesThatAreNeverPoppedStopNesting()
    {
        for (var i = 0; i < 200; i++)
        {
            Push($"P{i}", i);
            Log.Information("step");
        }

        var nodes = Shape.Everything(Builder.Snapshot()).ToList();
        Assert.Equal((200, 24), (nodes.Count(node => node.Level is not null), nodes.Count(node => node.Level is null)));
    }

    [Fact]
    public void OnceTheLoggerIsClosedPushesAreNoBranches()
    {
        Log.Dispose();
        using (Push("OrderId", 7))
            Builder.AddLeaf("leaf");

        Assert.Equal("leaf", Shape.Of(Builder));
    }

    private sealed record Login(string User, string Pin);

    private sealed class Scrubber : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
        {
            logEvent.RemovePropertyIfPresent("Gone");
            logEvent.AddOrUpdateProperty(propertyFactory.CreateProperty("Card", "[scrubbed]"));
        }
    }
}
