using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Extensions.Logging;

namespace DebugTree.Tests;

/// <summary>An exception that leaves a scope shows, whichever way the scope gets into the tree.</summary>
public class FailingJobTests
{
    public enum SetUp
    {
        Provider,
        SinkAndScopes,
        SinkAlone,
    }

    [Theory]
    [InlineData(SetUp.Provider)]
    [InlineData(SetUp.SinkAndScopes)]
    [InlineData(SetUp.SinkAlone)]
    public async Task TheJobThatStopsTheHostIsKept(SetUp setUp)
    {
        var written = new StringWriter { NewLine = "\n" };
        var builder = Host.CreateEmptyApplicationBuilder(null);
        AddLogging(builder, setUp, written);
        builder.Services.AddHostedService<Worker>();

        await builder.Build().RunAsync().WaitAsync(Gate.Patience);

        Assert.StartsWith("""
            Job 0 = threw DivideByZeroException ✗
            ├╼ [INF] started
            └╼ Divide = threw DivideByZeroException
              └╼ threw System.DivideByZeroException: Attempted to divide by zero.
            """, written.ToString());
        Assert.DoesNotContain("Job 1", written.ToString());
    }

    [Theory]
    [InlineData(SetUp.Provider)]
    [InlineData(SetUp.SinkAndScopes)]
    public void AScopeIsMarkedThoughNothingIsLoggedAfterwards(SetUp setUp)
    {
        var tree = new TreeBuilder();
        using var factory = setUp == SetUp.Provider
            ? LoggerFactory.Create(logging => logging.AddDebugTree(o => o.Tree = tree))
            : new SerilogLoggerFactory(new LoggerConfiguration().WriteTo.DebugTree(tree).CreateLogger(), dispose: true)
                .WithDebugTreeScopes();
        var logger = factory.CreateLogger("Shop");

        using (logger.BeginScope("Batch"))
            Assert.Throws<DivideByZeroException>(() => Divide(logger, by: 0));
        Assert.Throws<DivideByZeroException>(() => Divide(logger, by: 0));

        var roots = tree.Snapshot();
        Assert.Equal((null, false), (roots[0].Result, roots[0].HasFailure));
        Assert.Equal("threw DivideByZeroException", roots[0].Children[0].Result);
        Assert.Equal(("threw DivideByZeroException", true), (roots[1].Result, roots[1].IsFailed));
    }

    private static int Divide(Microsoft.Extensions.Logging.ILogger logger, int by)
    {
        using var _ = logger.BeginScope("Divide");
        return 6 / by;
    }

    private static void AddLogging(HostApplicationBuilder builder, SetUp setUp, TextWriter writer)
    {
        var tree = new TreeBuilder();
        if (setUp == SetUp.Provider)
        {
            builder.Logging.AddDebugTree(o => (o.Tree, o.Writer, o.Stream.Keep) = (tree, writer, Keep.Failed));
            return;
        }

        var failed = new StreamOptions { Keep = Keep.Failed };
        builder.Services.AddSerilog(serilog => serilog.WriteTo.DebugTree(tree, writer, failed), preserveStaticLogger: true);
        if (setUp == SetUp.SinkAndScopes)
            builder.Services.AddDebugTreeScopes();
    }

    private sealed class Worker(ILogger<Worker> logger) : BackgroundService
    {
        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            for (var job = 2; job >= 0; job--)
            {
                using var _ = logger.BeginScope("Job {Id}", job);
                logger.LogInformation("started");
                await Task.Yield();
                Divide(logger, job);
            }
        }
    }
}
