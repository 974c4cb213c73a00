using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Console;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Json;

namespace DebugTree.Tests;

/// <summary>What reaches standard output, with the default tree.</summary>
[Collection(nameof(Alone))]
public class ConsoleTests
{
    [Theory]
    [InlineData("Logging:LogLevel:Default=None")]
    [InlineData("Logging:Console:LogLevel:Default=None")]
    [InlineData("Logging:DebugTree:LogLevel:Default=None")]
    public async Task WithLoggingOffNothingIsPrinted(string setting) =>
        Assert.Equal("", await PrintedAsync(builder => builder.AddDebugTree(), [setting]));

    [Fact]
    public async Task WithOnlyTheFrameworksWarningsOnNoRequestIsPrinted()
    {
        string[] settings = ["Logging:LogLevel:Default=None", "Logging:LogLevel:Microsoft.AspNetCore=Warning"];

        Assert.DoesNotContain("GET", await PrintedAsync(builder => builder.AddDebugTree(), settings));
    }

    [Fact]
    public async Task WithSerilogOffNoRequestIsPrinted()
    {
        using var reports = new Reports();
        var serilog = new LoggerConfiguration().MinimumLevel.Is(LevelAlias.Off).CreateLogger();

        Assert.DoesNotContain("GET", await PrintedAsync(builder => builder.AddDebugTree().Services.AddSerilog(serilog)));
    }

    [Fact]
    public async Task AReloadTurnsTheTreesOn()
    {
        var printed = await PrintedAsync(builder => builder.AddDebugTree(), ["Logging:LogLevel:Default=None"], app =>
        {
            app.Configuration["Logging:LogLevel:Default"] = "Information";
            ((IConfigurationRoot)app.Configuration).Reload();
        });

        Assert.Contains("GET /orders/{id} = 200", printed);
    }

    [Theory]
    [InlineData("settings")]
    [InlineData("type")]
    [InlineData("function")]
    public async Task ACategoryThatIsHiddenFromTheConsoleStaysHidden(string how)
    {
        var printed = await PrintedAsync(builder =>
        {
            builder.AddDebugTree();
            if (how == "settings")
                builder.Configuration["Logging:Console:LogLevel:Shop"] = "Warning";
            else if (how == "type")
                builder.Logging.AddFilter<ConsoleLoggerProvider>("Shop", LogLevel.Warning);
            else
                builder.Logging.AddFilter((provider, _, level) => !provider.Contains("Console") || level >= LogLevel.Warning);
        });

        Assert.Contains("[WRN] low stock", printed);
        Assert.DoesNotContain("found", printed);
    }

    [Fact]
    public async Task ALevelForDebugTreeOverridesTheConsoles()
    {
        string[] settings = ["Logging:DebugTree:LogLevel:Shop=Information", "Logging:Console:LogLevel:Shop=None"];

        Assert.Contains("[INF] found", await PrintedAsync(builder => builder.AddDebugTree(), settings));
    }

    [Theory]
    [InlineData("before")]
    [InlineData("after")]
    [InlineData("settings")]
    [InlineData("Serilog")]
    public async Task AJsonConsoleStaysAndGetsNoTrees(string how)
    {
        var printed = await PrintedAsync(builder =>
        {
            if (how == "before")
                builder.Logging.AddJsonConsole();
            builder.AddDebugTree();
            if (how == "after")
                builder.Logging.AddJsonConsole();
            else if (how == "settings")
                builder.Configuration["Logging:Console:FormatterName"] = "json";
            else if (how == "Serilog")
                builder.Services.AddSerilog(serilog => serilog.WriteTo.Console(new JsonFormatter()), preserveStaticLogger: true);
        });

        var lines = printed.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.All(lines, line => JsonDocument.Parse(line).Dispose());
        Assert.Single(lines, line => line.Contains("low stock"));
        Assert.Single(lines, line => line.Contains("AddDebugTree prints no trees"));
    }

    [Fact]
    public async Task BesideAJsonConsoleTreesGoToTheNamedWriter()
    {
        var trees = new StringWriter();

        var printed = await PrintedAsync(builder => builder.AddDebugTree().Logging.AddJsonConsole().AddDebugTree(logging => logging.Writer = trees));

        Assert.Contains("GET /orders/{id} = 200", trees.ToString());
        Assert.DoesNotContain("╼", printed);
        Assert.Contains("low stock", printed);
    }

    [Fact]
    public async Task BesideAJsonConsoleThePageGetsTheRequests()
    {
        await PrintedAsync(
            builder => builder.AddDebugTree().Logging.AddJsonConsole(),
            ["environment=Development"],
            prepare: app => app.MapDebugTree(),
            check: async client =>
            {
                using var timeout = new CancellationTokenSource(Gate.Patience);
                while (!(await client.GetStringAsync("/debugtree?list=", timeout.Token)).Contains("GET /orders/7"))
                    await Task.Yield();
            });
    }

    private static async Task<string> PrintedAsync(
        Action<WebApplicationBuilder> setUp, string[] settings = null, Action<WebApplication> prepare = null, Func<HttpClient, Task> check = null)
    {
        var (console, printed) = (Console.Out, new StringWriter());
        Tree.Default.Clear();
        Console.SetOut(printed);
        try
        {
            var builder = WebApplication.CreateBuilder(["urls=http://127.0.0.1:0", "environment=Production", .. settings ?? []]);
            setUp(builder);
            await using var app = builder.Build();
            app.MapGet("/orders/{id}", Order);
            prepare?.Invoke(app);
            await app.StartAsync();

            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.Single()) };
            await client.GetAsync("/orders/7");
            await client.GetAsync("/orders/0");
            await (check?.Invoke(client) ?? Task.CompletedTask);
            await app.StopAsync();
        }
        finally
        {
            Console.SetOut(console);
        }

        return printed.ToString();
    }

    private static int Order(int id, HttpContext context)
    {
        Tree.Leaf("by hand");
        var share = 7 / id;
        context.Log().LogInformation("found");
        context.Log().LogWarning("low stock");
        return share;
    }
}
