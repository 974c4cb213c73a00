using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Extensions.Logging;

namespace DebugTree.Benchmarks;

/// <summary>10,000 scopes of ten events, as a service has them, to a console that discards them, drained. Times are for one event.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory, BenchmarkLogicalGroupRule.ByParams)]
[CategoriesColumn]
public class LoggingBenchmarks
{
    public const string SerilogTemplate = "[{Timestamp:HH:mm:ss} {Level:u3}] {Scope} {Message:lj}{NewLine}{Exception}";

    private const int Roots = 10_000;
    private const int Events = 10 * Roots;

    /// <summary>A writer that only counts characters, or the null device, which takes a system call for each write.</summary>
    [Params("Counting", "NullDevice")]
    public string Output { get; set; } = "Counting";

    [Benchmark(Baseline = true, OperationsPerInvoke = Events), BenchmarkCategory("ILogger")]
    public void SimpleConsole() => Run(() => LoggerFactory.Create(logging => logging.AddSimpleConsole(o => o.IncludeScopes = true)));

    [Benchmark(OperationsPerInvoke = Events), BenchmarkCategory("ILogger")]
    public void DebugTreeProvider() => Run(() => LoggerFactory.Create(logging => logging.AddDebugTree()));

    [Benchmark(Baseline = true, OperationsPerInvoke = Events), BenchmarkCategory("Serilog")]
    public void SerilogConsole() => Run(() => Through(new LoggerConfiguration().WriteTo.Console(outputTemplate: SerilogTemplate)));

    [Benchmark(OperationsPerInvoke = Events), BenchmarkCategory("Serilog")]
    public void DebugTreeSink() => Run(() => Through(new LoggerConfiguration().WriteTo.DebugTree()));

    private static SerilogLoggerFactory Through(LoggerConfiguration serilog) => new(serilog.CreateLogger(), dispose: true);

    private void Run(Func<ILoggerFactory> create)
    {
        var console = Console.Out;
        using var output = Output == "Counting" ? new CountingWriter() : Consoles.NullDevice();
        Console.SetOut(output);
        using (var factory = create())
        {
            var logger = factory.CreateLogger("Shop.Orders");
            for (var order = 0; order < Roots; order++)
            {
                using var _ = logger.BeginScope("Order {Id}", order);
                for (var i = 0; i < Events / Roots; i++)
                    logger.LogInformation("Item {Index} of {Name}", i, "basket");
            }
        }

        Console.SetOut(console);
        if (output is CountingWriter { Count: < 20 * Events })
            throw new InvalidOperationException("Events were lost.");
    }
}
