using System.Text.Json;
using BenchmarkDotNet.Attributes;
using DebugTree.Cli;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Extensions.Logging;
using Serilog.Formatting.Compact;

namespace DebugTree.Benchmarks;

/// <summary>The command on a file of a million events, from 50 requests at a time. Times are for one event.</summary>
[WarmupCount(1), IterationCount(5)]
public class LogReadingBenchmarks
{
    private const int Events = 1_000_000;
    private const int EventsInARequest = 10;

    private readonly string _log = Path.GetTempFileName();

    [Params("clef", "mel")]
    public string Format { get; set; } = "clef";

    [GlobalSetup]
    public void WriteLog()
    {
        var console = Console.Out;
        using var file = Format == "mel" ? new StreamWriter(_log) : TextWriter.Null;
        Console.SetOut(file);
        using (var factory = Format == "mel"
            ? LoggerFactory.Create(logging => logging.AddJsonConsole(json => (json.IncludeScopes, json.TimestampFormat) = (true, "O")))
            : new SerilogLoggerFactory(new LoggerConfiguration().WriteTo.File(new CompactJsonFormatter(), _log, fileSizeLimitBytes: null, buffered: true).CreateLogger(), dispose: true))
        {
            var logger = factory.CreateLogger("Shop.Orders");
            for (var i = 0; i < Events; i++)
                Log(logger, request: (i / (50 * EventsInARequest) * 50) + (i % 50), step: i / 50 % EventsInARequest);
        }

        Console.SetOut(console);
    }

    [GlobalCleanup]
    public void DeleteLog() => File.Delete(_log);

    [Benchmark(Baseline = true, OperationsPerInvoke = Events)]
    public void OnlyParse()
    {
        foreach (var line in File.ReadLines(_log))
            JsonDocument.Parse(line).Dispose();
    }

    [Benchmark(OperationsPerInvoke = Events)]
    public void Render()
    {
        using var output = new LazyFlushWriter(Stream.Null);
        var format = new TreeFormat();
        foreach (var root in Sources.Reading([_log], new ReadOptions()))
            format.Write(output, root);
    }

    private static void Log(Microsoft.Extensions.Logging.ILogger logger, int request, int step)
    {
        using var scope = logger.BeginScope(new RequestScope($"0HN{request:D10}:00000001", $"/orders/{request}"));
        using var order = step is > 0 and < EventsInARequest - 1 ? logger.BeginScope("Order {Id}", request) : null;
        if (step == EventsInARequest - 1)
            logger.LogInformation("Request finished {Path} - {StatusCode}", $"/orders/{request}", 200);
        else
            logger.LogInformation("Item {Index} of {Name} is in stock", step, "basket");
    }

    /// <summary>The same state as ASP.NET Core's.</summary>
    private sealed class RequestScope(string id, string path) : List<KeyValuePair<string, object>>([new("RequestId", id), new("RequestPath", path)])
    {
        public override string ToString() => $"RequestPath:{path} RequestId:{id}";
    }
}
