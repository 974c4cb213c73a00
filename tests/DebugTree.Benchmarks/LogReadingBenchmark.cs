using System.Diagnostics;
using System.Text.Json;
using DebugTree.Analysis;
using DebugTree.Cli;
using DebugTree.Tests;
using Microsoft.Extensions.Logging;

namespace DebugTree.Benchmarks;

/// <summary>
/// The command on one service's log in each dialect, written by the real libraries, against the same log in CLEF. Times
/// are for one event, from the file to the listing.
/// </summary>
internal static class LogReadingBenchmark
{
    private const int Events = 200_000;
    private const int EventsInARequest = 10;
    private const int RequestsAtOnce = 50;
    private const int WarmUps = 2;
    private const int Rounds = 7;

    // Each dialect, and each wrapping round the console's text.
    private static IEnumerable<string> Formats =>
        [.. Dialects.Names, "otlp", .. Wrappings.Names.Select(wrapping => $"console-scopes in {wrapping}"), "clef in docker"];

    /// <param name="formats">None means all.</param>
    public static int Run(string[] formats)
    {
        var folder = Directory.CreateTempSubdirectory("debugtree").FullName;
        var clef = Path.Combine(folder, "clef.log");
        var log = Path.Combine(folder, "app.log");
        Write("clef", clef);
        Compare("clef, to only parsing it", clef, () => Render(clef, new ReadOptions()), () => OnlyParse(clef));
        foreach (var format in formats.Length == 0 ? Formats : formats)
        {
            var options = new ReadOptions { Template = format == "template" ? Dialects.OwnTemplate : null, Warn = _ => { } };
            Write(format, log, clef);
            Compare(format, log, () => Render(log, options), () => Render(clef, new ReadOptions()));
        }

        Directory.Delete(folder, recursive: true);
        return 0;
    }

    // The two take turns, so that a busy machine slows both.
    private static void Compare(string name, string path, Action work, Action baseline)
    {
        var rounds = Enumerable.Range(0, WarmUps + Rounds).Select(_ => (Work: Time(work), Baseline: Time(baseline))).ToList();
        var median = rounds.Skip(WarmUps).OrderBy(round => round.Work / round.Baseline).ElementAt(Rounds / 2);
        var bytes = new FileInfo(path).Length / Events;
        Console.WriteLine($"{name,-32} {median.Work / median.Baseline,5:0.00}×  {median.Work.TotalNanoseconds / Events,6:0} ns  {bytes,5} B");
    }

    private static TimeSpan Time(Action work)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start);
    }

    private static void OnlyParse(string path)
    {
        foreach (var line in File.ReadLines(path))
            JsonDocument.Parse(line).Dispose();
    }

    private static void Write(string format, string path, string clefPath)
    {
        if (format == "otlp")
        {
            File.WriteAllLines(path, OtlpBatches.From(File.ReadLines(clefPath)));
            return;
        }

        var names = format.Split(" in ");
        Write(names[0], path);
        if (names is [_, var wrapping])
            File.WriteAllLines(path, Wrappings.Wrap(wrapping, File.ReadAllLines(path), pieceLength: 16 * 1024));
    }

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
        foreach (var tree in Sources.Reading([path], options))
            format.Write(output, WholeTrees.Of(tree));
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
