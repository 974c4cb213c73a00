using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Extensions.Logging;

namespace DebugTree.Benchmarks;

/// <summary>100,000 events in two nested scopes, to a console that discards them, drained. Times are for one event.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory, BenchmarkLogicalGroupRule.ByParams)]
[CategoriesColumn]
public class LoggingBenchmarks
{
    private const int Events = 100_000;

    /// <summary>A writer that does nothing at all, or the null device written to as the console writes: a system call for each write.</summary>
    [Params("NullWriter", "NullDevice")]
    public string Output { get; set; } = "NullWriter";

    [Benchmark(Baseline = true, OperationsPerInvoke = Events), BenchmarkCategory("ILogger")]
    public void SimpleConsole() => Run(() => LoggerFactory.Create(logging => logging.AddSimpleConsole(o => o.IncludeScopes = true)));

    [Benchmark(OperationsPerInvoke = Events), BenchmarkCategory("ILogger")]
    public void DebugTreeProvider() => Run(() => LoggerFactory.Create(logging => logging.AddDebugTree()));

    [Benchmark(Baseline = true, OperationsPerInvoke = Events), BenchmarkCategory("Serilog")]
    public void SerilogConsole() => Run(() => Through(new LoggerConfiguration().WriteTo.Console(outputTemplate: "[{Timestamp:HH:mm:ss} {Level:u3}] {Scope} {Message:lj}{NewLine}{Exception}")));

    [Benchmark(OperationsPerInvoke = Events), BenchmarkCategory("Serilog")]
    public void DebugTreeSink() => Run(() => Through(new LoggerConfiguration().WriteTo.DebugTree()));

    private static SerilogLoggerFactory Through(LoggerConfiguration serilog) => new(serilog.CreateLogger(), dispose: true);

    private void Run(Func<ILoggerFactory> create)
    {
        var console = Console.Out;
        using var output = Output == "NullWriter"
            ? TextWriter.Null
            : new StreamWriter(new FileStream(OperatingSystem.IsWindows() ? @"\\.\NUL" : "/dev/null", FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0)) { AutoFlush = true };
        Console.SetOut(output);
        using (var factory = create())
        {
            var logger = factory.CreateLogger("Shop.Orders");
            using (logger.BeginScope("Order {Id}", 7))
            using (logger.BeginScope("Payment"))
            {
                for (var i = 0; i < Events; i++)
                    logger.LogInformation("Item {Index} of {Name}", i, "basket");
            }
        }

        Console.SetOut(console);
    }
}
