using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Events;

namespace DebugTree.Tests;

// These count reports.
[Collection(nameof(Alone))]
public sealed class SetUpTests : IDisposable
{
    private const string Hosting = "Microsoft.AspNetCore.Hosting.Diagnostics";

    private readonly Reports _reports = new();

    public void Dispose() => _reports.Dispose();

    [Theory]
    [InlineData("scopes, sink", "Call it after AddSerilog")]
    [InlineData("provider, Serilog", "gets nothing")]
    [InlineData("Serilog, provider, provider", "gets nothing")]
    [InlineData("provider, Serilog to providers", "passes it no scopes")]
    [InlineData("provider, sink to providers, scopes", "recorded twice")]
    [InlineData("provider, Microsoft None", "logging is off for " + Hosting)]
    [InlineData("provider, only Shop", "logging is off for " + Hosting)]
    [InlineData("provider, Microsoft refused", "logging is off for " + Hosting)]
    [InlineData("provider, console, Microsoft None for us", "logging is off for " + Hosting)]
    [InlineData("sink with Microsoft off, scopes", "logging is off for " + Hosting)]
    [InlineData("provider, no scopes", "CaptureScopes is false")]
    public async Task ASetUpThatCannotWorkSaysWhyAtTheStart(string steps, string reason)
    {
        await using var service = await StartAsync(steps);

        Assert.Contains(reason, Assert.Single(_reports.Errors).Message);
    }

    [Theory]
    [InlineData("provider")]
    [InlineData("sink, scopes")]
    [InlineData("scopes, sink, scopes")]
    [InlineData("provider, Serilog to providers, scopes")]
    [InlineData("provider, Microsoft None, hosting Critical")]
    public async Task ASetUpThatWorksSaysNothing(string steps)
    {
        await using var service = await StartAsync(steps);
        await service.Client.GetStringAsync("/orders");

        var root = Assert.Single(await service.NextTreesAsync(1));
        Assert.Equal("Request /orders", root.Label);
        Assert.Equal("Order{[INF] paid}", Shape.Of(root.Children.Where(child => child.Level is null)));
        Assert.Empty(_reports.Errors);
    }

    [Theory]
    [InlineData("provider, all None")]
    [InlineData("provider, tree disabled")]
    [InlineData("provider, taken over, Serilog")]
    [InlineData("provider, taken over, Microsoft None")]
    [InlineData("provider, taken over, scopes, sink")]
    public async Task AProviderThatIsSwitchedOffOrTakenOverSaysNothing(string steps)
    {
        await using var service = await StartAsync(steps);

        Assert.Empty(_reports.Errors);
    }

    [Fact]
    public async Task AHostWithoutRequestsMayTurnMicrosoftOff()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.AddFilter("Microsoft", LogLevel.None).AddDebugTree(o => o.Tree = new TreeBuilder());
        using var host = builder.Build();
        await host.StartAsync();
        await host.StopAsync();

        Assert.Empty(_reports.Errors);
    }

    [Fact]
    public void TheProviderCanBeMadeFromItsRegisteredType()
    {
        var tree = new TreeBuilder();
        var registrations = new ServiceCollection().AddLogging(logging => logging.AddDebugTree(o => o.Tree = tree));
        var type = TakeOver(registrations);
        using var services = registrations.BuildServiceProvider();
        using var provider = (ILoggerProvider)ActivatorUtilities.CreateInstance(services, type);

        var logger = provider.CreateLogger("Shop");
        using (logger.BeginScope("Order"))
            logger.LogInformation("paid");

        Assert.Equal("Order{[INF] paid}", Shape.Of(tree));
    }

    private static Task<Service> StartAsync(string steps) => Service.StartAsync(
        (builder, tree) => Array.ForEach(steps.Split(", "), step => Apply(step, builder, tree)),
        (app, _) => app.MapGet("/orders", () =>
        {
            using var scope = app.Logger.BeginScope("Order");
            app.Logger.LogInformation("paid");
        }));

    private static object Apply(string step, WebApplicationBuilder builder, TreeBuilder tree) => step switch
    {
        "provider" => builder.Logging.AddDebugTree(o => o.Tree = tree),
        "console" => builder.Logging.AddConsole().AddFilter<Microsoft.Extensions.Logging.Console.ConsoleLoggerProvider>(null, LogLevel.Critical),
        "scopes" => builder.Services.AddDebugTreeScopes(tree),
        "Serilog" => AddSerilog(builder, _ => { }),
        "Serilog to providers" => AddSerilog(builder, _ => { }, writeToProviders: true),
        "sink" => AddSerilog(builder, serilog => serilog.WriteTo.DebugTree(tree)),
        "sink to providers" => AddSerilog(builder, serilog => serilog.WriteTo.DebugTree(tree), writeToProviders: true),
        "sink with Microsoft off" => AddSerilog(builder, serilog => serilog.MinimumLevel.Override("Microsoft", LevelAlias.Off).WriteTo.DebugTree(tree)),
        "Microsoft None" => builder.Logging.AddFilter("Microsoft", LogLevel.None),
        "Microsoft None for us" => builder.Configuration["Logging:DebugTree:LogLevel:Microsoft"] = "None",
        "Microsoft refused" => builder.Logging.AddFilter("Microsoft", _ => false),
        "hosting Critical" => builder.Logging.AddFilter(Hosting, LogLevel.Critical),
        "only Shop" => builder.Logging.SetMinimumLevel(LogLevel.None).AddFilter("Shop", LogLevel.Information),
        "all None" => builder.Logging.SetMinimumLevel(LogLevel.None),
        "tree disabled" => tree.IsEnabled = false,
        "no scopes" => builder.Services.Configure<LoggerFilterOptions>(filters => filters.CaptureScopes = false),
        "taken over" => TakeOver(builder.Services),
        _ => throw new ArgumentOutOfRangeException(nameof(step)),
    };

    private static IServiceCollection AddSerilog(WebApplicationBuilder builder, Action<LoggerConfiguration> configure, bool writeToProviders = false) =>
        builder.Services.AddSerilog(configure, preserveStaticLogger: true, writeToProviders);

    // As DebugTree.AspNetCore does.
    private static Type TakeOver(IServiceCollection services)
    {
        var provider = services.Single(service => service.ServiceType == typeof(ILoggerProvider));
        services.Remove(provider);
        services.AddSingleton(new Adapters.ProviderReplacement<ServiceDescriptor>(provider));
        return provider.ImplementationType;
    }
}
