// The two lines need no using directive, and the page's files are in the package.
Console.OutputEncoding = System.Text.Encoding.UTF8;
var builder = WebApplication.CreateBuilder(new WebApplicationOptions { EnvironmentName = "Development" });
builder.WebHost.UseUrls("http://127.0.0.1:0");
builder.Logging.AddFilter("Microsoft", LogLevel.Warning);
builder.AddDebugTree();

await using var app = builder.Build();
app.MapDebugTree();
app.MapGet("/hello", () => app.Logger.LogInformation("Hello"));
await app.StartAsync();

using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.Single()) };
await client.GetStringAsync("/debugtree");
await client.GetStringAsync("/hello");
await app.StopAsync();
