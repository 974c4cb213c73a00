using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Formatting.Compact;

namespace DebugTree.Tests;

/// <summary>
/// The logs of two real services, a shop that calls a stock, in each format, from overlapping requests.
/// </summary>
public sealed class RealLogs : IAsyncLifetime, IDisposable
{
    public const int Requests = 20;

    private readonly Scratch _scratch = new();

    public string this[string format, string service] => _scratch[$"{service}-{format}.log"];

    public async Task InitializeAsync()
    {
        foreach (var format in new[] { "clef", "rendered", "mel", "indented" })
            await RunAsync(format);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => _scratch.Dispose();

    private async Task RunAsync(string format)
    {
        var (allArrived, arrived) = (new Gate(), 0);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        await using var stockFile = File.CreateText(this[format, "stock"]);
        await using var shopFile = File.CreateText(this[format, "shop"]);
        await using (var stock = Build(format, stockFile))
        await using (var shop = Build(format, shopFile))
        {
            stock.MapGet("/stock/{id}", (int id) => stock.Logger.LogInformation("Counted {Id,3}", id));
            shop.MapGet("/orders/{id}", async (int id) =>
            {
                using var order = shop.Logger.BeginScope("Order {Id}", id);
                shop.Logger.LogInformation("Basket of {Name} costs {Price:0.00}", "Zoë", id + 0.5);
                if (Interlocked.Increment(ref arrived) == Requests)
                    allArrived.Open();
                await allArrived.Opened;
                await client.GetStringAsync($"{stock.Urls.Single()}/stock/{id}");

                // Each library writes out only one kind of dictionary as a scope.
                using var payment = shop.Logger.BeginScope<object>(
                    format is "clef" or "rendered"
                        ? new Dictionary<string, string> { ["Card"] = "visa" }
                        : new Dictionary<string, object> { ["Card"] = "visa" });
                shop.Logger.Log(
                    id == 3 ? LogLevel.Error : LogLevel.Information,
                    id == 3 ? new IOException("declined") : null,
                    "Paid {Id}",
                    id);
            });

            await stock.StartAsync();
            await shop.StartAsync();
            await Task.WhenAll(
                Enumerable.Range(0, Requests).Select(id => client.GetStringAsync($"{shop.Urls.Single()}/orders/{id}")));
            await shop.StopAsync();
            await stock.StopAsync();
        }
    }

    private static WebApplication Build(string format, TextWriter file)
    {
        var builder = WebApplication.CreateBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        if (format is "clef" or "rendered")
            builder.Services.AddSerilog(
                serilog => serilog.WriteTo.Sink(
                    new FormattingSink(
                        format == "clef" ? new CompactJsonFormatter() : new RenderedCompactJsonFormatter(),
                        file)),
                preserveStaticLogger: true);
        else
            builder.Logging.AddJsonConsole(
                json => (json.IncludeScopes, json.TimestampFormat, json.JsonWriterOptions) =
                    (true, format == "mel" ? "O" : null, new() { Indented = format == "indented" }));

        // The console provider keeps the writer that it finds when it is made.
        var real = Console.Out;
        Console.SetOut(file);
        var app = builder.Build();
        Console.SetOut(real);
        return app;
    }
}
