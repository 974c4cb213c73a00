using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace DebugTree.Tests;

/// <summary>
/// One real server's log in every dialect. Requests 0 and 1 come alone, and the others overlap. The odd ones throw,
/// and so get a 500.
/// </summary>
public sealed class DialectLogs : IAsyncLifetime
{
    public const int Alone = 2;
    public const int Requests = 6;

    private readonly Dictionary<string, StringWriter> _files =
        Dialects.Names.ToDictionary(name => name, _ => new StringWriter { NewLine = "\n" });
    private readonly Gate[] _finished = [.. Enumerable.Range(0, Requests).Select(_ => new Gate())];
    private readonly Gate _allArrived = new();
    private int _arrived;
    private int _finishedCount;

    public string this[string dialect] => _files[dialect].ToString();

    public async Task InitializeAsync()
    {
        await using var shop = Build();
        shop.MapGet("/orders/{id}", (int id) => OrderAsync(shop.Logger, id));
        await shop.StartAsync();

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Task Get(int id) => client.GetAsync($"{shop.Urls.Single()}/orders/{id}?from=test");
        for (var id = 0; id < Alone; id++)
        {
            await Get(id);
            await _finished[id].Opened;
        }

        await Task.WhenAll(Enumerable.Range(Alone, Requests - Alone).Select(Get));
        await _finished[^1].Opened;
        await shop.StopAsync();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    private WebApplication Build()
    {
        var builder = WebApplication.CreateBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        builder.Logging.Configure(
            logging =>
                logging.ActivityTrackingOptions |= ActivityTrackingOptions.Tags | ActivityTrackingOptions.Baggage);
        foreach (var (dialect, file) in _files)
            builder.Logging.AddProvider(Dialects.Provider(dialect, file));

        // A response reaches the client before "Request finished" is logged. The last provider sees when all have it.
        builder.Logging.AddProvider(
            Dialects.Provider("serilog-console", new EndWatcher(() => _finished[_finishedCount++].Open())));
        return builder.Build();
    }

    private async Task OrderAsync(ILogger logger, int id)
    {
        Activity.Current.SetTag("shop.tenant", "north").AddBaggage("user", "ann");
        using var order = logger.BeginScope("Order {Message}", id);
        logger.LogInformation(
            "Basket {Id} of {Name} costs {Price:0.00}\nError: only a second line", id, "Zoë", id + 0.5);
        if (Interlocked.Increment(ref _arrived) == Requests)
            _allArrived.Open();
        if (id >= Alone)
            await _allArrived.Opened;
        if (id % 2 == 1)
            throw new IOException($"declined {id}", new TimeoutException("no answer"));
    }

    private sealed class EndWatcher(Action ended) : StringWriter
    {
        public override void Write(string value)
        {
            if (value?.StartsWith("Request finished", StringComparison.Ordinal) == true)
                ended();
        }
    }
}
