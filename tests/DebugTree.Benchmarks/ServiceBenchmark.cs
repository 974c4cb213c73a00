using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Events;

namespace DebugTree.Benchmarks;

/// <summary>
/// Requests a second from a Kestrel service on loopback, with 32 clients in another process. Each request logs ten
/// events in a scope, to the null device. The set-ups take turns, and each figure is the median of its rounds.
/// A ratio compares rounds of the same turn, so that a change in the machine's load affects both.
/// </summary>
internal static class ServiceBenchmark
{
    private const int Clients = 32;
    private const int Rounds = 21;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(1);

    private static readonly (string Name, string Baseline)[] SetUps =
    [
        ("SimpleConsole", "SimpleConsole"),
        ("DebugTreeProvider", "SimpleConsole"),
        ("DebugTreeRequests", "SimpleConsole"),
        ("SerilogConsole", "SerilogConsole"),
        ("DebugTreeSink", "SerilogConsole"),
        ("DebugTreeSinkAndScopes", "SerilogConsole"),
    ];

    /// <param name="only">The set-ups to run beside their baselines; all if there are none.</param>
    public static async Task<int> RunAsync(string[] only)
    {
        var wanted = SetUps.Where(setUp => only.Length == 0 || only.Contains(setUp.Name)).ToList();
        var chosen = SetUps.Where(setUp => wanted.Exists(each => each.Name == setUp.Name || each.Baseline == setUp.Name)).ToList();
        var servers = chosen.ToDictionary(setUp => setUp.Name, setUp => new Server(setUp.Name));
        try
        {
            foreach (var server in servers.Values)
                await server.LoadAsync(WarmUp);
            for (var round = 0; round < Rounds; round++)
            {
                foreach (var server in servers.Values)
                    server.Rounds.Add(await server.LoadAsync(Round));
            }

            foreach (var (name, baseline) in chosen)
            {
                var own = servers[name].Rounds;
                var pairs = own.Zip(servers[baseline].Rounds).ToList();
                var rate = Median(pairs.Select(pair => pair.First.Rate / pair.Second.Rate));
                var cpu = Median(pairs.Select(pair => pair.First.Cpu / pair.Second.Cpu));
                Console.Write($"{name,-24} {Median(own.Select(load => load.Rate)),8:0} requests/s {rate,6:0.00}x");
                Console.WriteLine($" {Median(own.Select(load => load.Cpu)),8:0.0} us of CPU each {cpu,6:0.00}x");
            }

            return 0;
        }
        finally
        {
            foreach (var server in servers.Values)
                server.Dispose();
        }
    }

    /// <summary>Serves until its input ends.</summary>
    public static async Task<int> ServeAsync(string setUp)
    {
        var console = Console.Out;
        Console.SetOut(Consoles.NullDevice());
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        AddLogging(builder, setUp);

        await using var app = builder.Build();
        app.MapGet("/orders/{id}", async (int id, ILogger<Server> logger) =>
        {
            using var _ = logger.BeginScope("Order {Id}", id);
            for (var i = 0; i < 10; i++)
            {
                logger.LogInformation("Item {Index} of {Name}", i, "basket");
                if (i == 4)
                    await Task.Yield();
            }

            return "ok";
        });
        await app.StartAsync();
        console.WriteLine(app.Urls.Single());
        await Task.Factory.StartNew(Console.In.ReadToEnd, TaskCreationOptions.LongRunning);
        await app.StopAsync();
        return 0;
    }

    private static void AddLogging(WebApplicationBuilder builder, string setUp)
    {
        builder.Logging.ClearProviders().AddFilter("Microsoft", LogLevel.Warning);
        var serilog = new LoggerConfiguration().MinimumLevel.Override("Microsoft", LogEventLevel.Warning);
        switch (setUp)
        {
            case "SimpleConsole":
                builder.Logging.AddSimpleConsole(o => o.IncludeScopes = true);
                break;
            case "DebugTreeProvider":
                builder.Logging.AddDebugTree();
                break;
            case "DebugTreeRequests":
                builder.AddDebugTree();
                break;
            case "SerilogConsole":
                builder.Services.AddSerilog(serilog.WriteTo.Console(outputTemplate: LoggingBenchmarks.SerilogTemplate).CreateLogger());
                break;
            case "DebugTreeSink":
                builder.Services.AddSerilog(serilog.WriteTo.DebugTree().CreateLogger());
                break;
            default:
                builder.Services.AddSerilog(serilog.WriteTo.DebugTree().CreateLogger()).AddDebugTreeScopes();
                break;
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    /// <param name="Rate">Requests a second.</param>
    /// <param name="Cpu">The server's CPU time for each request, in microseconds.</param>
    private sealed record Load(double Rate, double Cpu);

    private sealed class Server : IDisposable
    {
        private readonly Process _process;
        private readonly HttpClient _client;

        public Server(string setUp)
        {
            var start = new ProcessStartInfo("dotnet", [typeof(Server).Assembly.Location, "serve", setUp]) { RedirectStandardInput = true, RedirectStandardOutput = true };
            _process = Process.Start(start);
            _client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(_process.StandardOutput.ReadLine()) };
        }

        public List<Load> Rounds { get; } = [];

        public async Task<Load> LoadAsync(TimeSpan length)
        {
            var cpuBefore = _process.TotalProcessorTime;
            var clock = Stopwatch.StartNew();
            var counts = await Task.WhenAll(Enumerable.Range(0, Clients).Select(async _ =>
            {
                var count = 0;
                for (; clock.Elapsed < length; count++)
                    await _client.GetStringAsync($"/orders/{count}");
                return count;
            }));
            var rate = counts.Sum() / clock.Elapsed.TotalSeconds;
            _process.Refresh();
            return new Load(rate, (_process.TotalProcessorTime - cpuBefore).TotalMicroseconds / counts.Sum());
        }

        public void Dispose()
        {
            _client.Dispose();
            _process.StandardInput.Close();
            _process.WaitForExit();
            _process.Dispose();
        }
    }
}
