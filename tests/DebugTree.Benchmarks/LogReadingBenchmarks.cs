using System.Text.Json;
using BenchmarkDotNet.Attributes;
using DebugTree.Cli;
using DebugTree.Tests;
using Microsoft.Extensions.Logging;

namespace DebugTree.Benchmarks;

/// <summary>
/// The command on one service's log in each dialect, written by the real libraries, against the same log in CLEF. Times
/// are for one event, from the file to the listing.
/// </summary>
[WarmupCount(2), IterationCount(5)]
public class LogReadingBenchmarks
{
    private const int Events = 200_000;
    private const int EventsInARequest = 10;
    private const int RequestsAtOnce = 50;

    private readonly string _folder = Directory.CreateTempSubdirectory("debugtree").FullName;
    private ReadOptions _options = new();

    /// <summary>Each dialect, and each wrapping round the console's text and round CLEF.</summary>
    public static IEnumerable<string> Formats =>
        Dialects.Names.Concat(Wrappings.Names.Select(wrapping => $"console-scopes in {wrapping}")).Append("clef in docker").Append("otlp");

    [ParamsSource(nameof(Formats))]
    public string Format { get; set; } = "clef";

    private string ClefPath => Path.Combine(_folder, "clef.log");

    private string LogPath => Path.Combine(_folder, "app.log");

    [GlobalSetup]
    public void WriteLogs()
    {
        var names = Format.Split(" in ");
        _options = new ReadOptions { Template = Format == "template" ? Dialects.OwnTemplate : null, Say = _ => { } };
        Write("clef", ClefPath);
        if (Format == "otlp")
        {
            File.WriteAllLines(LogPath, OtlpBatches.From(File.ReadLines(ClefPath)));
            return;
        }

        Write(names[0], LogPath);
        if (names is [_, var wrapping])
            File.WriteAllLines(LogPath, Wrappings.Wrap(wrapping, File.ReadAllLines(LogPath), pieceLength: 16 * 1024));
    }

    [GlobalCleanup]
    public void DeleteLogs() => Directory.Delete(_folder, recursive: true);

    [Benchmark(Baseline = true, OperationsPerInvoke = Events)]
    public void Clef() => Render(ClefPath, new ReadOptions());

    [Benchmark(OperationsPerInvoke = Events)]
    public void Dialect() => Render(LogPath, _options);

    private static void Write(string dialect, string path)
    {
        using var file = new StreamWriter(path);
        using var factory = LoggerFactory.Create(logging => logging.AddProvider(Dialects.Provider(dialect, file)));
        var logger = factory.CreateLogger("Shop.Orders");
        for (var i = 0; i < Events; i++)
        {
            var round = i / (RequestsAtOnce * EventsInARequest);
            Log(logger, request: (round * RequestsAtOnce) + (i % RequestsAtOnce), step: i / RequestsAtOnce % EventsInARequest);
        }
    }

    private static void Render(string path, ReadOptions options)
    {
        using var output = new LazyFlushWriter(Stream.Null);
        var format = new TreeFormat();
        foreach (var root in Sources.Reading([path], options))
            format.Write(output, root);
    }

    // One request in twenty fails with an exception.
    private static void Log(ILogger logger, int request, int step)
    {
        var url = $"http://shop/orders/{request}";
        var fails = request % 20 == 0;
        using var scope = logger.BeginScope(new RequestScope($"0HN{request:D10}:00000001", $"/orders/{request}"));
        using var order = step is > 0 and < EventsInARequest - 1 ? logger.BeginScope("Order {Id}", request) : null;
        if (step == 0)
            logger.LogInformation("Request starting {Protocol} {Method} {Url} - - -", "HTTP/1.1", "GET", url);
        else if (step == EventsInARequest - 1)
            logger.LogInformation("Request finished {Protocol} {Method} {Url} - {StatusCode} 0 - {ElapsedMilliseconds}ms", "HTTP/1.1", "GET", url, fails ? 500 : 200, 12.5);
        else if (fails && step == EventsInARequest - 2)
            logger.LogError(Thrown(), "Payment of {Id} failed", request);
        else
            logger.LogInformation("Item {Index} of {Name} is in stock", step, "basket");
    }

    private static JsonException Thrown()
    {
        try
        {
            JsonDocument.Parse("{ declined").Dispose();
            throw new InvalidOperationException("It parsed.");
        }
        catch (JsonException error)
        {
            return error;
        }
    }

    /// <summary>The same state as ASP.NET Core's.</summary>
    private sealed class RequestScope(string id, string path) : List<KeyValuePair<string, object>>([new("RequestId", id), new("RequestPath", path)])
    {
        public override string ToString() => $"RequestPath:{path} RequestId:{id}";
    }
}
