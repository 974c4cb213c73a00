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
/// </summary>
internal static class ServiceBenchmark
{
    private const int Clients = 32;
    private const int Rounds = 5;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(2);

    private static readonly (string Name, string Baseline)[] SetUps =
    [
        ("SimpleConsole", "SimpleConsole"),
        ("DebugTreeProvider", "SimpleConsole"),
        ("DebugTreeRequests", "SimpleConsole"),
        ("SerilogConsole", "SerilogConsole"),
        ("DebugTreeSink", "SerilogConsole"),
        ("DebugTreeSinkAndScopes", "SerilogConsole"),
    ];

    public static async Task<int> RunAsync()
    {
        var servers = SetUps.ToDictionary(setUp => setUp.Name, setUp => new Server(setUp.Name));
        try
        {
            foreach (var server in servers.Values)
                await server.LoadAsync(WarmUp);
            for (var round = 0; round < Rounds; round++)
            {
                foreach (var server in servers.Values)
                    server.Rates.Add(await server.LoadAsync(Round));
            }

            foreach (var (name, baseline) in SetUps)
                Console.WriteLine($"{name,-24} {servers[name].Median,8:0} requests/s {servers[name].Median / servers[baseline].Median,6:0.00}x");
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

        public List<double> Rates { get; } = [];

        public double Median => Rates.Order().ElementAt(Rates.Count / 2);

        /// <returns>Requests a second.</returns>
        public async Task<double> LoadAsync(TimeSpan length)
        {
            var clock = Stopwatch.StartNew();
            var counts = await Task.WhenAll(Enumerable.Range(0, Clients).Select(async _ =>
            {
                var count = 0;
                for (; clock.Elapsed < length; count++)
                    await _client.GetStringAsync($"/orders/{count}");
                return count;
            }));
            return counts.Sum() / clock.Elapsed.TotalSeconds;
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
