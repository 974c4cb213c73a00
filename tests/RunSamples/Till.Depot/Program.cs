using System.Globalization;
using Serilog;
using Till;

if (args is ["pair"])
{
    await Pair.RunAsync();
    return;
}

var builder = WebApplication.CreateBuilder(args);
builder.Logging.SetMinimumLevel(LogLevel.Warning);
builder.Services.AddDbContext<Microsoft.EntityFrameworkCore.DbContext>(Stock.UseMemory);
builder.Services.AddScoped<Trolley>();
if (builder.Configuration.GetValue<bool>("HasWorker"))
    builder.Services.AddHostedService<Sweeper>();
if (builder.Configuration.GetValue<bool>("UsesSerilog"))
{
    Log.Logger = new LoggerConfiguration()
        .MinimumLevel.Warning()
        .Enrich.With<Anonymizer>()
        .WriteTo.Console(formatProvider: CultureInfo.InvariantCulture)
        .CreateLogger();
    builder.Services.AddSerilog();
}

var app = builder.Build();
app.MapGet("/price/{text}", Stock.PriceAsync);
app.MapGet("/relay/{port}/{text}", Stock.RelayAsync);
app.MapGet("/count", Stock.Count);
app.MapGet("/trolley", (Trolley trolley) => trolley.Push());
app.MapGet("/headers", (HttpRequest request) => string.Join(' ', request.Headers.Keys));
if (!app.Configuration.GetValue<bool>("UntilEndOfInput"))
{
    app.Run();
    return;
}

await app.StartAsync();
Console.WriteLine(app.Urls.Single());
await Console.In.ReadToEndAsync();
await app.StopAsync();
