using Microsoft.EntityFrameworkCore;
using WebApi;

// A blog on SQLite. It sends itself a few requests, prints their trees and exits.
// With the argument "serve" it stays, so that you can open its page. It takes a free port, unless --urls names one.
Console.OutputEncoding = System.Text.Encoding.UTF8;
var options = new WebApplicationOptions
{
    Args = args,
    ContentRootPath = AppContext.BaseDirectory,
    EnvironmentName = Environments.Development,
};
var builder = WebApplication.CreateBuilder(options);
if (builder.Configuration["urls"] is null)
    builder.WebHost.UseUrls("http://127.0.0.1:0");
builder.Services.AddControllers();
builder.Services.AddDbContext<Blog>(database => database.UseSqlite(Blog.InMemory));

#region setup
builder.AddDebugTree();
await using var app = builder.Build();
app.MapDebugTree(); // optional: the page, at /debugtree
#endregion
app.MapControllers();
app.MapGet("/health", () => "ok");

using var database = Blog.Create();
await app.StartAsync();

// Plain HTTP needs no trusted certificate, and an address that stands for all interfaces cannot be connected to.
var url = app.Urls.FirstOrDefault(each => each.StartsWith("http:", StringComparison.Ordinal)) ?? app.Urls.First();
var address = url.Replace("//[::]", "//localhost").Replace("//0.0.0.0", "//localhost");
using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(address) };
await client.GetAsync("/health");
await client.GetAsync("/articles");
await client.GetAsync("/authors");
await client.PutAsync("/articles/2?title=Roots", null);

if (args.Contains("serve"))
{
    Console.WriteLine($"The page is at {client.BaseAddress}debugtree");
    await app.WaitForShutdownAsync();
}

await app.StopAsync();
