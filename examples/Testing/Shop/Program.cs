using Samples;

// The code under test.
var builder = WebApplication.CreateBuilder(args);
builder.Logging.ClearProviders().AddDebugTree().AddFilter("Microsoft", LogLevel.Warning);

var app = builder.Build();
app.MapGet("/total/{prices}", (string prices) => Basket.Total(prices));
app.Run();
