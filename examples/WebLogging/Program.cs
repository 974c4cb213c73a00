using DebugTree;
using WebLogging;

// Starts a service, calls it concurrently, prints one tree for each request, and exits.
// Arguments: "serilog" or "serilog-async" to log through Serilog; "otlp" to publish to an OpenTelemetry collector too.
Console.OutputEncoding = System.Text.Encoding.UTF8;
var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
builder.WebHost.UseUrls("http://127.0.0.1:0");
Setup.Logging(builder, args);

await using var app = builder.Build();
var bothArrived = new TaskCompletionSource();
var firstPrinted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
using var watcher = Tree.Default.StreamNodes(_ => firstPrinted.TrySetResult());

app.MapGet("/orders/{id}", async (int id, ILogger<Program> logger) =>
{
    using var order = logger.BeginScope("Order {Id}", id);
    logger.LogInformation("{Count} items in the basket", id + 1);

    // The two requests wait for each other, so that a flat log would interleave them.
    if (id == 2)
        bothArrived.SetResult();
    await (id == 1 ? bothArrived : firstPrinted).Task;

    using var payment = Tree.Branch("charge card");
    if (id == 2)
        logger.LogError("Card declined");
    return payment.Return(id == 1);
});

await app.StartAsync();
using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.Single()) };
await Task.WhenAll(client.GetStringAsync("/orders/1"), client.GetStringAsync("/orders/2"));
await app.StopAsync();
